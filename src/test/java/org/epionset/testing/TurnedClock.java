package org.epionset.testing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A clock that moves only when it is turned, or by a step at each reading. */
public final class TurnedClock extends Clock {
  private final Duration step;
  private Instant now;

  public TurnedClock(Instant now, Duration step) {
    this.now = now;
    this.step = step;
  }

  public void turn(Duration time) {
    now = now.plus(time);
  }

  @Override
  public Instant instant() {
    turn(step);
    return now;
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return this;
  }
}
