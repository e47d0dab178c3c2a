package org.epionset.engine.watch.wave;

/** Learns a series' noise, level, baseline and recent peak, one week at a time. */
record Smoother(WaveTuning tuning) {
  // The count of weeks stops here, since no gain depends on it any more.
  private static final int MOST_WEEKS = 1000;

  /** Forgets what was learnt, and takes this week as the first. */
  static void begin(WaveState state, Week week) {
    state.phase = WavePhase.LEARNING;
    state.weeks = 1;
    state.judgedDay = week.lastDay();
    state.latest = week.value();
    state.previous = week.value();
    state.level = week.value();
    state.baseline = week.value();
    state.baselineBeforeDip = week.value();
    state.recentPeak = 0;
    state.resolution = 0;
    state.noiseVariance = 0;
    state.rise = 0;
    state.roberts = 0;
    state.cusum = 0;
    Dips.forget(state);
    state.prior.forgetLevels();
  }

  /**
   * Takes a week that ended so many weeks after the last one judged. Until a moving average has its
   * full memory, it is the plain mean.
   */
  void learn(WaveState state, Week week, Scale scale, double elapsed, double weight) {
    double x = scale.toX(week.value());
    double level = scale.toX(state.level);
    double baseline = scale.toX(state.baseline);
    double gain = levelGain(state, scale);
    if (state.weeks >= 2) {
      learnNoise(state, scale, x, gain, Math.min(1, elapsed) * weight * weight);
    }
    state.weeks = Math.min(MOST_WEEKS, state.weeks + 1);
    double growth = weight * gainOver(elapsed, gain, state.weeks) * (x - level);
    level += growth;
    if (state.phase != WavePhase.LEARNING && elapsed < 2) {
      state.prior.learnSeason(week.lastDay(), growth / scale.spread());
    }
    state.level = scale.toValue(level);
    if (state.phase != WavePhase.RISING) {
      baseline += weight * gainOver(elapsed, tuning.slowGain(), state.weeks) * (x - baseline);
      // A low in quiet times may be chance, but the low after a wave is the trough itself.
      if (state.phase == WavePhase.RECEDING && level < baseline) {
        baseline = level;
        state.advanceDay = week.lastDay();
      }

      baseline = Math.min(baseline, level - WaveLaws.LOWEST_RISE * scale.noise());
      state.baseline = scale.toValue(baseline);
    }
    if (2 * week.value() >= state.baseline) {
      state.baselineBeforeDip = state.baseline;
    }

    double fading = Math.pow(0.5, Math.min(1, elapsed) / tuning.peakHalfLifeWeeks());
    state.recentPeak = Math.max(Math.min(state.latest, week.value()), fading * state.recentPeak);
    state.previous = state.latest;
    state.latest = week.value();
    state.judgedDay = week.lastDay();
  }

  /** Restores the baseline from before a dip whose cases have since come in as a backlog. */
  static void forgetDip(WaveState state) {
    if (state.phase != WavePhase.RISING) {
      state.baseline = Math.max(state.baseline, state.baselineBeforeDip);
    }
  }

  /** The gain of the level. Between waves it nears 1 as the noise falls, to keep troughs sharp. */
  private double levelGain(WaveState state, Scale scale) {
    double smoothness =
        state.phase == WavePhase.RISING ? 0 : square(tuning.wander() / scale.spread());
    return tuning.levelGain() + smoothness * (1 - tuning.levelGain());
  }

  /**
   * Learns the noise variance v from one of two errors. In settled quiet it is the distance from
   * the level, of variance 2 v / (2 - gain), which also shows noise that lasts a few weeks. At
   * other times it is the second difference, of variance 6 v, which a trend does not move.
   */
  private void learnNoise(WaveState state, Scale scale, double x, double gain, double weight) {
    double meanGain = 1.0 / (state.weeks - 1);
    boolean settled = state.phase == WavePhase.QUIET && meanGain < tuning.slowGain();
    double squared =
        settled
            ? square(x - scale.toX(state.level)) * (1 - gain / 2)
            : square(x - 2 * scale.toX(state.latest) + scale.toX(state.previous)) / 6;
    squared = Math.min(squared, square(tuning.outlier() * scale.spread()));
    double foreseen = state.noiseVariance * square(scale.slope(state.level));
    state.noiseVariance += weight * Math.max(tuning.slowGain(), meanGain) * (squared - foreseen);
  }

  /** The gain over several weeks, 1 - (1 - gain)^elapsed, so that the past fades in a pause too. */
  private static double gainOver(double elapsed, double gain, int weeks) {
    return 1 - Math.pow(1 - Math.max(gain, 1.0 / weeks), elapsed);
  }

  private static double square(double value) {
    return value * value;
  }
}
