package org.epionset.math.rule.stationary;

/**
 * The laws of a standardised observation z before and after a change. Both may depend on the past
 * through one state, which starts at 0.
 */
public interface MarkovPair {
  double lowestState();

  double highestState();

  /** f0(z), up to a constant factor. It is centred near 0, with a spread near 1. */
  double quietDensity(double z);

  /** log eta = log f1(z | state) - log f0(z). */
  double logRatio(double state, double z);

  double nextState(double state, double z);
}
