package org.epionset.program.job.detection;

import java.time.Duration;
import org.epionset.engine.monitor.SeriesState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says in the log, once an hour, that series have been left without a plan. */
final class CalibrationReminder {
  private static final Logger LOG = LoggerFactory.getLogger(CalibrationReminder.class);

  // At a start, counts may well be read before their plans.
  private static final Duration GRACE = Duration.ofSeconds(20);
  private static final Duration REPEAT = Duration.ofHours(1);

  private long dueAt = SeriesState.NEVER;

  /** Returns whether it spoke. */
  boolean check(long lackingPlans, long now) {
    dueAt =
        lackingPlans <= 0
            ? SeriesState.NEVER
            : dueAt == SeriesState.NEVER ? now + GRACE.toMillis() : dueAt;
    if (now < dueAt) {
      return false;
    }
    dueAt = now + REPEAT.toMillis();
    LOG.error(
        "{} series of this subtask have no table for their season, so their ONSET cannot be raised."
            + " Run epionset calibrate, which also names those that it cannot fit.",
        lackingPlans);
    return true;
  }
}
