package org.epionset.engine.watch.wave;

/**
 * Seven days to judge.
 *
 * @param reported as many of those cases as were reported, where they are an estimate
 * @param exposure the denominator, or the share of the week that was reported where there is none
 * @param variance what a correction for delay adds to the variance of log(cases)
 */
record Week(int lastDay, double cases, double reported, double exposure, double variance) {
  static final int DAYS = 7;

  double value() {
    return cases / exposure;
  }
}
