package org.epionset.engine.watch.outbreak;

/**
 * Seven days to judge, or one period of them.
 *
 * @param reported the cases that are known, and that alone may raise an OUTBREAK
 * @param estimate the cases after the correction for delay; NaN if too few are in to tell
 * @param exposure what the baseline is multiplied by: the denominator, or else the share of a week
 *     that was reported. Any other known factor of the mean, such as an area's level, belongs here.
 * @param variance what a correction for delay adds to the variance of log(estimate)
 */
record JudgedWeek(int lastDay, double reported, double estimate, double exposure, double variance) {
  static final int DAYS = 7;

  /** The estimate, or the reported cases where there is none. */
  double cases() {
    return Double.isNaN(estimate) ? reported : estimate;
  }
}
