package org.epionset.math.model;

import org.apache.commons.math3.random.RandomGenerator;

/**
 * The law of one period's count in one regime, given the chain's state. The exposure multiplies the
 * level: it is the denominator, times any rescaling.
 */
public interface Law {
  /** The log density, less the term that all laws of the family share. */
  double logLikelihood(double state, double count, double exposure);

  /** The mean; the median for rates. */
  double expected(double state, double exposure);

  double sample(double state, double exposure, RandomGenerator random);
}
