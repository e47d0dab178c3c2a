package org.epionset.engine.watch.outbreak;

import java.util.Arrays;

/** Decides what each week teaches the baseline and the scatter, so that outbreaks lift neither. */
final class Learner {
  // The weeks from 48 to 56 weeks ago, among the bits of OutbreakState.highWeeks.
  private static final long A_YEAR_AGO = 0x1FFL << 48;

  // A smaller relative step of a rate is rounding. A unit stays above its square times the mean.
  private static final double SMALLEST_STEP = 1e-3;

  // One change of unit or level is cut to this factor, so that nothing overflows.
  private static final double LARGEST_FACTOR = 1e20;

  private final OutbreakTuning tuning;
  private final Baseline baseline;
  private final Scatter scatter;

  Learner(OutbreakTuning tuning, double seasonSpread) {
    this.tuning = tuning;
    baseline = new Baseline(tuning, seasonSpread);
    scatter = new Scatter(tuning);
  }

  boolean isReady(OutbreakState state) {
    return state.weeks >= tuning.learningWeeks();
  }

  static void restart(OutbreakState state) {
    state.weeks = 0;
    state.firstWeeks = new double[0];
    state.statistic = 0;
    state.owed = 0;
  }

  /** Brings the model up to the week that holds this day, and gives its forecast. */
  Baseline.Forecast forecast(OutbreakState state, int day) {
    for (; state.modelDay < day; state.modelDay += JudgedWeek.DAYS) {
      baseline.advance(state);
      state.highWeeks <<= 1;
    }
    return Baseline.forecast(state, day);
  }

  QuietLaw law(OutbreakState state, Baseline.Forecast forecast, double exposure) {
    return scatter.law(state, forecast.mean(exposure), forecast.error());
  }

  QuietLaw law(OutbreakState state, double mean, double error) {
    return scatter.law(state, mean, error);
  }

  /** Keeps one of the first weeks. The last of them starts the model. */
  void collect(OutbreakState state, JudgedWeek week) {
    double[] rates = Arrays.copyOf(state.firstWeeks, ++state.weeks);
    rates[state.weeks - 1] = week.estimate() / week.exposure();
    state.firstWeeks = rates;
    if (!isReady(state)) {
      return;
    }
    state.firstWeeks = new double[0];
    Arrays.setAll(rates, i -> state.inCases(rates[i] * week.exposure()));
    begin(state, rates, week);
  }

  private void begin(OutbreakState state, double[] cases, JudgedWeek week) {
    // High weeks may be an outbreak or slips. None counts as more than the second highest, or as
    // far above the median.
    double[] sorted = Arrays.stream(cases).sorted().toArray();
    double most =
        Math.min(sorted[cases.length - 2], QuietLaw.OUTLIER * (sorted[cases.length / 2] + 1));
    Arrays.setAll(cases, i -> Math.min(cases[i], most));
    double mean = (Arrays.stream(cases).sum() + 0.5) / cases.length;
    // Differences leave out a trend. The divisor is two less than their number, for the cut week.
    double squares = 0;
    for (int i = 1; i < cases.length; i++) {
      squares += (cases[i] - cases[i - 1]) * (cases[i] - cases[i - 1]) / 2;
    }
    scatter.begin(state, mean, squares / (cases.length - 3));
    baseline.begin(state, mean / week.exposure());
    state.modelDay = week.lastDay();
    // A year that was not seen may have been high at any time.
    state.highWeeks = -1L << 1;
    Baseline.Forecast forecast = Baseline.forecast(state, week.lastDay());
    Baseline.learn(state, forecast, week.exposure(), mean, state.dispersion / 2);
  }

  /**
   * A week weighs as much as the chance that it is quiet. What was high at this time last year too
   * is taken for the season, and teaches the baseline in full. In the first year, so does any high
   * week that follows another.
   */
  void learn(
      OutbreakState state,
      JudgedWeek week,
      Baseline.Forecast forecast,
      QuietLaw law,
      double statistic) {
    double quiet = 1 / (1 + statistic / tuning.evenOdds());
    boolean firstYear = state.weeks <= Long.SIZE;
    boolean followsHigh = (state.highWeeks & 2) != 0;
    boolean seasonal = (state.highWeeks & A_YEAR_AGO) != 0 && (followsHigh || !firstYear);
    double weight = seasonal ? 1 : Math.max(tuning.leastWeight(), quiet);
    state.highWeeks |= quiet < 0.5 ? 1 : 0;
    double cases = law.clip(state.inCases(week.estimate()));
    double noise = law.dispersion() + week.variance() * law.mean();
    Baseline.learn(state, forecast, week.exposure(), cases, noise / weight);
    if (week.variance() == 0) {
      scatter.learnNoise(state, law, cases, quiet);
      scatter.learnWander(state, law, cases, weight);
    }
    state.weeks++;
  }

  /** Takes the week for the new level, whose scatter is yet to be learnt. The season is kept. */
  void settle(OutbreakState state, JudgedWeek week, Baseline.Forecast forecast) {
    double mean = Math.max(Double.MIN_NORMAL, forecast.mean(week.exposure()));
    double factor = Math.max(1, Math.min(LARGEST_FACTOR, state.inCases(week.estimate()) / mean));
    scatter.step(state, factor, state.inCases(week.estimate()));
    // The new level is as sure as one week makes it.
    Baseline.step(state, factor, Math.min(1, Math.sqrt(state.dispersion / state.usualMean)));
  }

  /** A rate has no cases, so the smallest step that it has made stands in for one. */
  void learnUnit(OutbreakState state, double value) {
    boolean first = state.resolution == 0;
    double step = Math.abs(value - state.latest);
    if (step > SMALLEST_STEP * value && (first || step < state.resolution)) {
      state.resolution = step;
    }
    state.latest = value;
    if (isReady(state) && !first) {
      state.resolution =
          Math.max(state.resolution, SMALLEST_STEP * SMALLEST_STEP * state.usualMean * state.unit);
    }
    double unit = state.isRate() && state.resolution > 0 ? state.resolution : 1;
    // Zeros are the same in any unit.
    if (unit != state.unit && isReady(state) && !first) {
      double factor = Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, state.unit / unit));
      Baseline.rescale(state, factor);
      Scatter.rescale(state, factor);
      if (state.area != null && isReady(state.area.relation)) {
        Baseline.rescale(state.area.relation, factor);
        Scatter.rescale(state.area.relation, factor);
      }
    }
    state.unit = unit;
  }
}
