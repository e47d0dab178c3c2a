package org.epionset.math.rule;

import org.epionset.math.model.Evidence;

/** Arithmetic on the logarithms of weights, which a million cases cannot overflow. */
public final class LogWeights {
  public static final double NOTHING = Double.NEGATIVE_INFINITY;

  // Far below the logarithm of any positive double.
  private static final double IMPOSSIBLE = -1500;

  private LogWeights() {}

  /** log(e^a + e^b). */
  public static double sum(double a, double b) {
    double larger = Math.max(a, b);
    double smaller = Math.min(a, b);
    return smaller == NOTHING ? larger : larger + Math.log(1 + Math.exp(smaller - larger));
  }

  /** The log-likelihood, kept finite so that an impossible count cannot break a filter. */
  public static double likelihood(Evidence evidence, int law) {
    double log = evidence.logLikelihood(law);
    return log == NOTHING ? IMPOSSIBLE : log;
  }

  /** e^(a - b), capped at 10^100. It is 0 where a is {@link #NOTHING}. */
  public static double ratio(double a, double b) {
    return a == NOTHING ? 0 : Math.min(1e100, Math.exp(a - b));
  }
}
