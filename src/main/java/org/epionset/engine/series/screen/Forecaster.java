package org.epionset.engine.series.screen;

import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;

/** Learns a series' level, trend, weekday rhythm and noise from the periods not set aside. */
record Forecaster(ScreenTuning tuning) {
  private static final double DAYS_IN_WEEK = 7;

  // The count of periods stops here, since no gain depends on it any more.
  private static final int MOST_PERIODS = 1000;

  // The first dispersion is that of a noisy series, with a coefficient of variation of 50%.
  private static final double FIRST_DISPERSION = 0.25;

  // Even a precise series wanders by a tenth.
  private static final double LEAST_DISPERSION = 0.01;

  // A period's z^2 is capped at this, so that one outlier cannot inflate the noise.
  private static final double LARGEST_SQUARE = 9;

  // The bound on the lead of fractions over whole numbers, which tells rates from counts.
  private static final int LONGEST_LEAD = 8;

  // A smaller relative change of a rate may be one of population, and not of cases.
  private static final double SMALLEST_CHANGE = 0.02;
  // An old low is forgotten at this rate a week, by which it grows by two thirds in a year.
  private static final double LOW_GROWTH = 0.01;

  /** Forgets everything, as for a new series or one that changes its unit or kind. */
  static void begin(ScreenState state, int periodsPerWeek) {
    state.believed = 0;
    state.dispersion = FIRST_DISPERSION;
    state.weekdayCases = new double[periodsPerWeek];
    state.weekdayExpected = new double[periodsPerWeek];
    state.lastDenominators = new double[periodsPerWeek];
    state.earlierDenominators = new double[periodsPerWeek];
    state.weekLevels = new double[0];
    state.weekCases = 0;
    state.weekWeight = 0;
    state.step = null;
    forgetLevel(state);
  }

  static void forgetLevel(ScreenState state) {
    state.fastCases = 0;
    state.fastWeight = 0;
    state.slowCases = 0;
    state.slowWeight = 0;
    state.shortfall = null;
  }

  /** Learns whether the series holds counts or rates, and its smallest step. Skips estimates. */
  static void learnKind(ScreenState state, Count count) {
    double cases = count.cases();
    if (count.variance() > 0) {
      return;
    }
    if (cases > 0) {
      int lead = state.fractionalLead + (cases == Math.rint(cases) ? -1 : 1);
      state.fractionalLead = Math.max(-LONGEST_LEAD, Math.min(LONGEST_LEAD, lead));
    }
    double change = Math.abs(cases - state.reportedCases);
    if (change > SMALLEST_CHANGE * cases && (state.resolution == 0 || change < state.resolution)) {
      state.resolution = change;
    }
    state.reportedCases = cases;
  }

  boolean isLearning(ScreenState state) {
    return state.believed < tuning.learningWeeks() * state.periodsPerWeek()
        || state.fastWeight == 0;
  }

  /** The weekday's cases over an average day's. A few cases on each side draw it towards 1. */
  double rhythm(ScreenState state, int day) {
    int weekday = state.weekday(day);
    double few = tuning.fewCases() * state.oneCase();
    return (state.weekdayCases[weekday] + few) / (state.weekdayExpected[weekday] + few);
  }

  /** A fading mean with memory m lags by m / (1 - m) weeks, so two of them give the trend. */
  Forecast forecast(ScreenState state) {
    double fastLag = tuning.fastMemory() / (1 - tuning.fastMemory());
    double slowLag = tuning.slowMemory() / (1 - tuning.slowMemory());
    double level = state.fastCases / state.fastWeight;
    double few = tuning.fewCases() * state.oneCase() / state.fastWeight;
    double weekly =
        Math.log((level + few) / (state.slowCases / state.slowWeight + few)) / (slowLag - fastLag);
    return new Forecast(
        state.believedDay - (int) Math.round(fastLag * DAYS_IN_WEEK),
        level,
        Math.min(level, state.previousLevel),
        weekly * tuning.trendWeeks(),
        tuning.trendWeeks() * DAYS_IN_WEEK);
  }

  /**
   * How many standard deviations the cases lie above a mean. A variance of x + d x^2 is made 1 by
   * Anscombe's transformation, 2 asinh(sqrt(d (x + 3/8))) / sqrt(d). An estimate adds its own to d.
   */
  static double distance(ScreenState state, double cases, double mean, double variance) {
    double dispersion = state.dispersion + variance;
    double one = state.oneCase();
    return 2
        * (asinhOfRoot(dispersion * (cases / one + 0.375))
            - asinhOfRoot(dispersion * (mean / one + 0.375)))
        / Math.sqrt(dispersion);
  }

  /** Learns from a count. An adjusted one moves the level, but not the noise or the rhythm. */
  void learn(ScreenState state, Count count, double exposure, double weight) {
    int day = count.period().lastEpochDay();
    double level = state.fastCases / state.fastWeight;
    if (state.fastWeight > 0 && count.adjustment() == null) {
      learnNoise(state, count, forecast(state).expected(day, weight));
      if (state.periodsPerWeek() > 1) {
        learnRhythm(state, day, count.cases(), level * exposure);
      }
    }
    state.previousLevel = state.fastWeight > 0 ? level : count.cases() / weight;
    if (count.isAdjustedFor(Adjustment.Reason.BACKLOG)) {
      // A lump's share is a mean over past weeks, so the true level may already be lower.
      state.previousLevel = tuning.lowShare() * count.cases() / weight;
    }
    double weeks = Math.max(0, day - state.believedDay) / DAYS_IN_WEEK;
    double fast = fading(tuning.fastMemory(), weeks);
    double slow = fading(tuning.slowMemory(), weeks);
    state.fastCases = fast * state.fastCases + count.cases();
    state.fastWeight = fast * state.fastWeight + weight;
    state.slowCases = slow * state.slowCases + count.cases();
    state.slowWeight = slow * state.slowWeight + weight;
    double gain =
        Math.max(1.0 / (state.believed + 1), (1 - tuning.yearMemory()) / state.periodsPerWeek());
    state.yearLevel += gain * (state.fastCases / state.fastWeight - state.yearLevel);
    double recent = state.slowCases / state.slowWeight;
    state.lowLevel =
        state.believed == 0
            ? recent
            : Math.min(
                recent,
                state.lowLevel
                    + LOW_GROWTH
                        * (state.lowLevel + state.oneCase() / weight)
                        / state.periodsPerWeek());
    state.believed = Math.min(MOST_PERIODS, state.believed + 1);
    state.believedDay = day;
  }

  /** Moves the dispersion d towards a mean z^2 of 1, more so as d outweighs Poisson's 1 / mean. */
  private void learnNoise(ScreenState state, Count count, double expected) {
    double z = distance(state, count.cases(), expected, count.variance());
    double mean = Math.max(expected, count.cases()) / state.oneCase();
    double part = state.dispersion * mean / (state.dispersion * mean + 1);
    double gain = Math.max(tuning.noiseGain(), 2.0 / (state.believed + 3));
    double factor = 1 + gain * Math.sqrt(part) * (Math.min(LARGEST_SQUARE, z * z) - 1);
    state.dispersion = Math.max(LEAST_DISPERSION, state.dispersion * factor);
  }

  /** Learns the weekdays. Expected cases are scaled to the actual sum, to cancel any trend. */
  private void learnRhythm(ScreenState state, int day, double cases, double expected) {
    int weekday = state.weekday(day);
    state.weekdayCases[weekday] = tuning.rhythmMemory() * state.weekdayCases[weekday] + cases;
    state.weekdayExpected[weekday] =
        tuning.rhythmMemory() * state.weekdayExpected[weekday] + expected;
    double allCases = 0;
    double allExpected = 0;
    for (int i = 0; i < state.periodsPerWeek(); i++) {
      allCases += state.weekdayCases[i];
      allExpected += state.weekdayExpected[i];
    }
    for (int i = 0; allCases > 0 && allExpected > 0 && i < state.periodsPerWeek(); i++) {
      state.weekdayExpected[i] *= allCases / allExpected;
    }
  }

  private static double fading(double memory, double weeks) {
    return weeks == 1 ? memory : Math.pow(memory, weeks);
  }

  private static double asinhOfRoot(double square) {
    return Math.log(Math.sqrt(square) + Math.sqrt(square + 1));
  }
}
