package org.epionset.engine.series.delay;

/** Every constant of the correction for reporting delay, with its reason. */
record DelayTuning(
    int oldestAge,
    int learntDays,
    int longestGap,
    int fewestPeriods,
    double casesPerPeriod,
    double poolPeriods,
    double signErrors,
    double complete,
    double leastComplete,
    double statedError) {
  /** Ages are days since a period's last. A week can first be reported on its first day. */
  static final int YOUNGEST_AGE = -6;

  static final DelayTuning TUNING =
      new DelayTuning(
          // Ten weeks on, what is still missing no longer changes an alarm.
          /* oldestAge= */ 70,
          // Reporting speeds up and slows down, so only the last half year is learnt from.
          /* learntDays= */ 182,
          // Releases further apart do not show when the reports between them came.
          /* longestGap= */ 21,
          // Fewer periods give no figure for an age.
          /* fewestPeriods= */ 4,
          // A period with this many cases teaches as much as any; sparser ones teach less.
          /* casesPerPeriod= */ 20,
          // The other series weigh as much as this many of a series' own periods.
          /* poolPeriods= */ 8,
          // Corrections go either way. A delay is revisions one way, by so many standard errors.
          /* signErrors= */ 3,
          // A count this complete is judged as it is.
          /* complete= */ 0.98,
          // A smaller share is too little to scale up: one case more or less would be ten. Above
          // it, the estimate's variance sets its weight.
          /* leastComplete= */ 0.1,
          // A stated correction is taken to err by this share of itself, in logarithms.
          /* statedError= */ 0.25);

  static int ages() {
    return TUNING.oldestAge() - YOUNGEST_AGE + 1;
  }
}
