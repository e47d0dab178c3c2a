package org.epionset.engine.watch.outbreak;

/**
 * Learns how a series scatters about its baseline. The noise of single weeks has a variance of
 *
 * <pre>mean (1 + (dispersion - 1) (mean / usual mean)^power),</pre>
 *
 * so a power of 0 gives a quasi-Poisson law, and 1 a negative binomial of one size. Misses that
 * keep to one side are no noise: they raise the drift of the baseline's wander.
 */
record Scatter(OutbreakTuning tuning) {
  // Cases come in households, so even a series that looks Poisson is given a little more.
  private static final double LEAST_DISPERSION = 1.1;

  // The power starts near the quasi-Poisson law, and settles in two or three seasons.
  private static final double FIRST_POWER = 0.3;
  private static final double POWER_GAIN = 0.05;

  // A year of misses to one side multiplies the wander's drift several times.
  private static final double DRIFT_GAIN = 0.05;

  void begin(OutbreakState state, double mean, double variance) {
    state.dispersion = Math.max(LEAST_DISPERSION, variance / mean);
    state.usualMean = mean;
    state.power = FIRST_POWER;
    state.wanderDrift = Math.sqrt(tuning.levelDrift() * tuning.mostWander());
    state.lastMiss = 0;
    doubt(state);
  }

  /**
   * Takes a lasting step by this factor to a new mean, and keeps the law's size. That of a rare
   * disease says nothing of a common one, so it is raised to at least 2.
   */
  void step(OutbreakState state, double factor, double mean) {
    state.dispersion =
        1 + Math.min((Math.max(LEAST_DISPERSION, state.dispersion) - 1) * factor, mean / 2);
    state.usualMean = Math.max(QuietLaw.LEAST_MEAN, mean);
    doubt(state);
  }

  /** Lets the present dispersion count for only half of the first weeks. */
  private void doubt(OutbreakState state) {
    state.lessons = tuning.learningWeeks() / 2.0;
  }

  QuietLaw law(OutbreakState state, double mean, double error) {
    double dispersion = Math.max(LEAST_DISPERSION, 1 + (state.dispersion - 1) * scale(state, mean));
    return new QuietLaw(mean, dispersion, error, Math.min(state.weeks, tuning.memoryWeeks()));
  }

  /**
   * Takes a clipped count by Dean's statistic, miss^2 - miss, whose mean is the variance and to
   * which a lone case adds nothing. Later weeks weigh more, so that a poor start is soon forgotten,
   * and a week with a mean under one case teaches only that share.
   */
  void learnNoise(OutbreakState state, QuietLaw law, double cases, double weight) {
    double miss = Math.max(cases - law.mean(), -QuietLaw.OUTLIER * Math.sqrt(law.variance()));
    double ratio = (miss * miss - miss) / law.variance();
    double lesson = weight * Math.min(1, law.mean());
    state.lessons = Math.min(tuning.memoryWeeks(), state.lessons + lesson);
    double gain = 2 * lesson / (state.lessons + 2);
    double scale = scale(state, law.mean());
    double unfloored = 1 + (state.dispersion - 1) * scale;
    state.dispersion += gain * (law.dispersion() * ratio - unfloored) / Math.max(1, scale);
    // The power rises if high means scatter more than was expected, as far as it is to blame.
    double blame = (law.dispersion() - 1) * law.mean() / law.variance();
    double height = clamp(StrictMath.log(law.mean() / state.usualMean), -1, 1);
    double surplus = Math.min(ratio, QuietLaw.OUTLIER * QuietLaw.OUTLIER) - 1;
    state.power = clamp(state.power + POWER_GAIN * lesson * blame * surplus * height, 0, 1);
    state.usualMean += gain * (law.mean() - state.usualMean);
  }

  /** Under the right drift, a miss is uncorrelated with the one before it. */
  void learnWander(OutbreakState state, QuietLaw law, double cases, double weight) {
    double miss = weight * clamp((cases - law.mean()) / Math.sqrt(law.variance()), -2, 2);
    double drift = state.wanderDrift * StrictMath.exp(DRIFT_GAIN * miss * state.lastMiss);
    state.wanderDrift = clamp(drift, tuning.levelDrift(), tuning.mostWander());
    state.lastMiss = miss;
  }

  /** Keeps the coefficient of variation when all counts are multiplied by the factor. */
  static void rescale(OutbreakState state, double factor) {
    state.dispersion = Math.max(1, state.dispersion) * factor;
    state.usualMean *= factor;
  }

  private static double scale(OutbreakState state, double mean) {
    double ratio = Math.max(QuietLaw.LEAST_MEAN, mean) / state.usualMean;
    return StrictMath.exp(state.power * StrictMath.log(ratio));
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
