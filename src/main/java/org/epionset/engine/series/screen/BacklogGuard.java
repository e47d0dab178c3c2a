package org.epionset.engine.series.screen;

import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/**
 * Follows runs of low or missing periods, and the lumps that make them up. A lump is one period
 * that holds the cases held back before it.
 */
record BacklogGuard(ScreenTuning tuning) {
  // The bound on habitLead, which counts the runs in a row that did (+) or did not (-) end in a
  // lump. At -3 the series is taken to skip periods without making them up.
  private static final int LONGEST_LEAD = 3;

  void takeMissing(ScreenState state, Forecast forecast, int day, double weight) {
    Shortfall run = state.shortfall == null ? Shortfall.after(forecast) : state.shortfall;
    state.shortfall = run.plusMissing(day, weight);
  }

  /** Whether the period is low. It then joins the state's shortfall, which may become an outage. */
  boolean takeIfLow(ScreenState state, Forecast forecast, Count count, double weight) {
    int day = count.period().lastEpochDay();
    double cases = count.cases();
    Shortfall run = state.shortfall;
    if (run == null
        || (!run.deep() && cases <= tuning.outageShare() * forecast.least(day, weight))) {
      run = Shortfall.after(forecast);
    }
    double least = run.forecast().least(day, weight);
    // A stray case on a day that has next to none does not end an outage.
    double stray = run.outage() && state.periodsPerWeek() > 1 ? state.oneCase() : 0;
    if (cases - stray >= tuning.lowShare() * least) {
      return false;
    }
    // Chance does not end it either: its limit rises to the geometric mean of the two shares.
    double deepShare =
        run.outage() ? Math.sqrt(tuning.outageShare() * tuning.lowShare()) : tuning.outageShare();
    run = run.plusLow(day, weight, cases, cases - stray <= deepShare * least);
    boolean habitual = state.habitLead > 0 && run.periods() <= state.habitPeriods;
    boolean suddenInQuiet = run.periods() == 1 && run.forecast().level() <= state.yearLevel;
    boolean clear =
        depth(state, run, count.variance())
            > (suddenInQuiet ? tuning.clearDistance() : tuning.outageDistance());
    state.shortfall = run.deep() && (habitual || clear) ? run.asOutage() : run;
    return true;
  }

  /** Ends a shortfall without looking for a lump, while too little is known of the series. */
  void skip(ScreenState state) {
    state.habitLead = state.shortfall == null ? 0 : Math.max(-LONGEST_LEAD, state.habitLead - 1);
    state.shortfall = null;
  }

  /** Whether a shortfall has lasted so long that its low counts are taken as true. */
  boolean isLasting(ScreenState state, Shortfall run) {
    return run.periods() > tuning.outageWeeks() * state.periodsPerWeek();
  }

  /**
   * Ends the shortfall with a period that is not low. If that is a lump, gives its share: the cases
   * of the run and the lump together, divided as the forecast would have had them.
   */
  @Nullable Double close(ScreenState state, Count count, double weight) {
    Shortfall run = state.shortfall;
    state.shortfall = null;
    if (run == null) {
      state.habitLead = 0;
      return null;
    }
    double own = run.forecast().expected(count.period().lastEpochDay(), weight);
    boolean habitual = state.habitLead > 0 && run.periods() == state.habitPeriods && run.deep();
    boolean lump = own > 0 && (habitual || isLump(state, run, count, weight));
    int lead = lump ? Math.max(0, state.habitLead) + 1 : Math.min(0, state.habitLead) - 1;
    state.habitLead = Math.max(-LONGEST_LEAD, Math.min(LONGEST_LEAD, lead));
    state.habitPeriods = run.periods();
    if (!lump) {
      return null;
    }
    double share = (run.reported() + count.cases()) * own / (run.expected() + own);
    return state.isRate() ? share : Math.rint(share);
  }

  /**
   * Whether the count is a lump: above sqrt(own (own + owed)), where own is its forecast and owed
   * is what the run lacked. The count and the run must also be too far off for chance.
   */
  private boolean isLump(ScreenState state, Shortfall run, Count count, double weight) {
    double own = run.forecast().expected(count.period().lastEpochDay(), weight);
    double owed = run.expected() - run.reported();
    if (run.outage()) {
      // After an outage a lump is likely, so the limit assumes that any rise has stopped.
      double unrisen = run.forecast().unrisen(count.period().lastEpochDay(), weight);
      return count.cases() > Math.max(own, unrisen * Math.sqrt(1 + owed / own));
    }
    if (owed < (1 - tuning.lowShare()) * own || count.cases() <= Math.sqrt(own * (own + owed))) {
      return false;
    }
    double height = Forecaster.distance(state, count.cases(), own, count.variance());
    if (run.least() == 0) {
      return state.habitLead > -LONGEST_LEAD && height > 1;
    }
    double depth = depth(state, run, count.variance());
    return depth > tuning.notableDistance() && Math.hypot(depth, height) > tuning.clearDistance();
  }

  private static double depth(ScreenState state, Shortfall run, double variance) {
    return -Forecaster.distance(state, run.reported(), run.least(), variance);
  }
}
