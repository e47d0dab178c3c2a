package org.epionset.engine.watch.wave;

import org.epionset.math.rule.stationary.MarkovPair;

/**
 * The two laws of z, a week's innovation: its distance above the baseline in spreads, less the
 * share of the last week's distance that lasts. The state u is a moving average of z. A quiet week
 * scatters about 0, and a rising one about a point above u:
 *
 * <pre>quiet: z ~ t, rising: z ~ max(u, 0) + effect + t,</pre>
 *
 * where t is Student's law. So the rise already made is part of each week's likelihood ratio.
 */
record WaveLaws(WaveTuning tuning) implements MarkovPair {
  /** The baseline is never more than one standard deviation of the noise above the level. */
  static final double LOWEST_RISE = -1;

  /** The top of the grid of states, in spreads. A quiet level almost never gets this high. */
  static final double HIGHEST_RISE = 4;

  // Beyond this u, a rising week may lie anywhere up to the usual point. After a leap, a high week
  // that
  // only stays level would else count against the rise.
  private static final double STEEPEST = 2.5;

  @Override
  public double lowestState() {
    return LOWEST_RISE;
  }

  @Override
  public double highestState() {
    return HIGHEST_RISE;
  }

  @Override
  public double quietDensity(double z) {
    double freedom = tuning.degreesOfFreedom();
    return StrictMath.pow(1 + z * z / freedom, -(freedom + 1) / 2);
  }

  @Override
  public double logRatio(double rise, double z) {
    return logRatio(rise, z, 1);
  }

  /** For a week whose variance is 1 / weight times the usual one. */
  double logRatio(double rise, double z, double weight) {
    double freedom = tuning.degreesOfFreedom();
    double level = Math.min(Math.max(rise, 0), Math.max(STEEPEST, z - tuning.effect()));
    double miss = z - level - tuning.effect();
    double ratio = (freedom + weight * z * z) / (freedom + weight * miss * miss);
    return (freedom + 1) / 2 * StrictMath.log(ratio);
  }

  /**
   * The average moves by levelGain (z - u), less the slowGain z by which the baseline follows. It
   * keeps within an outlier's distance of z, so that it keeps up with an explosive start.
   */
  @Override
  public double nextState(double rise, double z) {
    return Math.max(
        Math.max(LOWEST_RISE, z - tuning.outlier()),
        rise + tuning.levelGain() * (z - rise) - tuning.slowGain() * z);
  }
}
