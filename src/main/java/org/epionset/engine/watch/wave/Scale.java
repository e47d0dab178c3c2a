package org.epionset.engine.watch.wave;

/**
 * The scale on which one week is judged: x = asinh((value + oneCase) / knee), up to a constant. It
 * is logarithmic above the knee and linear below, and it is fixed before the week is seen.
 *
 * @param height how far recent waves rose above the baseline; 0 where there have been none
 * @param knee a share of that height
 * @param noise the standard deviation of x about the level
 * @param spread sqrt(noise^2 + wander^2), the unit of the two laws
 */
record Scale(double oneCase, double height, double knee, double noise, double spread) {

  private static final double ROUNDING = 1e-12;

  static Scale of(WaveState state, WaveTuning tuning) {
    double oneCase = WeekReader.oneCase(state);
    // A peak within two standard deviations of the baseline was noise, and gives no height.
    double noisyBaseline = state.baseline * Math.exp(2 * Math.sqrt(state.noiseVariance));
    double height = Math.max(0, state.recentPeak - noisyBaseline);
    double knee = tuning.kneeShare() * height;
    double level = Math.max(state.level, state.baseline);
    double doubt = tuning.doubtWeeks() / state.weeks;
    double learnt = (level + oneCase) * Math.sqrt(state.noiseVariance * (1 + doubt * doubt));
    // Runs of zeros show no noise, so a sparse series has at least that of Poisson's law.
    double sparse = Math.sqrt(Math.min(level, oneCase)) * Math.sqrt(oneCase);
    double noise = Math.max(learnt, sparse) / Math.hypot(level + oneCase, knee);
    return new Scale(oneCase, height, knee, noise, Math.hypot(noise, tuning.wander()));
  }

  double toX(double value) {
    return Math.log(value + oneCase + Math.hypot(value + oneCase, knee));
  }

  double toValue(double x) {
    double sum = Math.exp(x);
    double value = (sum - knee * (knee / sum)) / 2 - oneCase;
    // What rounding leaves of a zero is no level.
    return value > ROUNDING * (oneCase + knee) ? value : 0;
  }

  /** dx / d log(value + oneCase), which carries a relative error over to x. */
  double slope(double value) {
    return (value + oneCase) / Math.hypot(value + oneCase, knee);
  }

  /** The week's weight: the usual variance of x over its own. It is 1 unless it is an estimate. */
  double weight(Week week, double level) {
    if (!(week.variance() > 0)) {
      return 1;
    }
    double slope = slope(Math.max(week.value(), level));
    return 1 / (1 + week.variance() * slope * slope / (spread * spread));
  }
}
