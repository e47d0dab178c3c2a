package org.epionset.program.job.detection;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says in the log, once an hour, that series have been left without a plan. */
final class CalibrationReminder {
  private static final Logger LOG = LoggerFactory.getLogger(CalibrationReminder.class);

  // At a start, counts may well be read before their plans.
  private static final Duration GRACE = Duration.ofSeconds(20);
  private static final Duration REPEAT = Duration.ofHours(1);

  // It is absent while no series lacks a plan.
  private @Nullable Long dueAt;

  /** Returns whether it spoke. */
  boolean check(long lackingPlans, long now) {
    if (lackingPlans <= 0) {
      dueAt = null;
      return false;
    }
    dueAt = Objects.requireNonNullElse(dueAt, now + GRACE.toMillis());
    if (now < dueAt) {
      return false;
    }
    dueAt = now + REPEAT.toMillis();
    LOG.error(
        "{} series of this subtask have no table for their season or for another watch, so not"
            + " every alarm can be raised. Run epionset calibrate, which also names those that it"
            + " cannot fit.",
        lackingPlans);
    return true;
  }
}
