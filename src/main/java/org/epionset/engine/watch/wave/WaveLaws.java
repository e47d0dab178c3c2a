package org.epionset.engine.watch.wave;

import org.epionset.math.rule.stationary.MarkovPair;

/**
 * The two laws of z, a week's distance above the baseline in spreads. The state u is the level's
 * distance above the baseline. A quiet week scatters about the baseline, and a rising one about a
 * point above the level:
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
    double miss = z - Math.max(rise, 0) - tuning.effect();
    double ratio = (freedom + weight * z * z) / (freedom + weight * miss * miss);
    return (freedom + 1) / 2 * StrictMath.log(ratio);
  }

  /** The level moves by levelGain (z - u), and the baseline by slowGain z. */
  @Override
  public double nextState(double rise, double z) {
    return Math.max(LOWEST_RISE, rise + tuning.levelGain() * (z - rise) - tuning.slowGain() * z);
  }
}
