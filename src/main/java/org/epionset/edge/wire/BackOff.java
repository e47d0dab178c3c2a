package org.epionset.edge.wire;

import java.time.Duration;

/** The pause before trying again, which doubles from a quarter of a second to half a minute. */
public final class BackOff {
  private static final long FIRST_MILLIS = 250;
  private static final long LONGEST_MILLIS = 30_000;

  private BackOff() {}

  public static Duration after(int failures) {
    return Duration.ofMillis(
        (long) Math.min(LONGEST_MILLIS, FIRST_MILLIS * Math.pow(2, failures - 1)));
  }
}
