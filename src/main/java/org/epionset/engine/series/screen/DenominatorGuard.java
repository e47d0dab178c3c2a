package org.epionset.engine.series.screen;

/** Knows a series' usual denominator, and when it has collapsed. */
record DenominatorGuard(ScreenTuning tuning) {
  /** The usual denominator: the lower of the weekday's last two, as one may hold a backlog. */
  static double usual(ScreenState state, int day) {
    int weekday = state.weekday(day);
    double usual = Math.min(state.lastDenominators[weekday], state.earlierDenominators[weekday]);
    return usual > 0 ? usual : Math.max(1, largest(state));
  }

  static boolean hasSeenAny(ScreenState state) {
    return largest(state) > 0;
  }

  private static double largest(ScreenState state) {
    double largest = 0;
    for (double denominator : state.lastDenominators) {
      largest = denominator > largest ? denominator : largest;
    }
    return largest;
  }

  /** Whether the denominator lies far below the usual one. If not, it is learnt. */
  boolean takeIfCollapsed(ScreenState state, int day, double denominator) {
    int weekday = state.weekday(day);
    double last = state.lastDenominators[weekday];
    double share = last > 0 ? denominator / usual(state, day) : 1;
    boolean collapsed =
        share < tuning.collapseShare()
            && -Math.log(share) > tuning.clearDistance() * Math.sqrt(state.denominatorVariance);
    state.collapsedPeriods = collapsed ? state.collapsedPeriods + 1 : 0;
    if (collapsed && state.collapsedPeriods <= tuning.holidayWeeks() * state.periodsPerWeek()) {
      return true;
    }
    if (last > 0) {
      // One leap, as when reporters join, counts as no more than a doubling.
      double change = Math.min(Math.log(2), Math.abs(Math.log(denominator / last)));
      double gain = Math.max(tuning.noiseGain(), 1.0 / Math.max(1, state.believed));
      state.denominatorVariance += gain * (change * change - state.denominatorVariance);
    }
    state.earlierDenominators[weekday] = last > 0 ? last : denominator;
    state.lastDenominators[weekday] = denominator;
    return false;
  }
}
