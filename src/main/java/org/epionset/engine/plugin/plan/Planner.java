package org.epionset.engine.plugin.plan;

import org.jspecify.annotations.Nullable;

/** One watch's part of a calibration. Threads may share it. */
public interface Planner {
  /** Takes the sample of a group of like series, which comes before any series of that group. */
  default void learn(PoolSample sample) {}

  /** Says that all samples are in, and that all cores are free for work that the series share. */
  default void prepare() {}

  /** Adds the series' own plans, and notes on them. */
  default void calibrate(SeriesCalibration series) {}

  /** The watch's plan for all series, if it has one, given the one that is deployed. */
  default @Nullable PlanContent shared(
      CalibrationOptions options, @Nullable PlanContent deployed, WatchStart now) {
    return null;
  }
}
