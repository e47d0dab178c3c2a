package org.epionset.edge.kafka;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.BooleanSupplier;
import org.epionset.UnavailableException;

/** Polls a condition, for the changes of which Kafka and Flink send no notice. */
public final class Polling {
  private static final long PAUSE_MILLIS = 100;

  private Polling() {}

  /** Returns whether the condition came true in time. */
  public static boolean until(Duration limit, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0) {
        return false;
      }
      try {
        Thread.sleep(PAUSE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UnavailableException("interrupted", e);
      }
    }
    return true;
  }

  public static void until(BooleanSupplier condition) {
    until(ChronoUnit.FOREVER.getDuration(), condition);
  }
}
