package org.epionset.math.model;

import java.util.Arrays;

/** What one period says about a model's laws. */
public final class Evidence {
  // e^300 times any statistic that the rules keep still fits a double.
  private static final double LARGEST_LOG_RATIO = 300;

  private final double[] logLikelihoods;
  private final double state;
  private final boolean mayAlarm;

  Evidence(double[] logLikelihoods, double state, boolean mayAlarm) {
    this.logLikelihoods = logLikelihoods;
    this.state = state;
    this.mayAlarm = mayAlarm;
  }

  /** The log-likelihood, less a term that all laws share. It is 0 without a usable count. */
  public double logLikelihood(int law) {
    return logLikelihoods[law];
  }

  /** f_law / f_other, finite and positive. */
  public double ratio(int law, int other) {
    double log = logLikelihoods[law] - logLikelihoods[other];
    return Double.isNaN(log)
        ? 1
        : Math.exp(Math.max(-LARGEST_LOG_RATIO, Math.min(LARGEST_LOG_RATIO, log)));
  }

  /** The chain's state after the period. */
  public double state() {
    return state;
  }

  /** False for a period with no usable count, or one below the minimum. */
  public boolean mayAlarm() {
    return mayAlarm;
  }

  /** Raises each likelihood to a power from 0 to 1, for a count that is only an estimate. */
  public Evidence weighted(double weight) {
    return new Evidence(
        Arrays.stream(logLikelihoods).map(log -> weight * log).toArray(), state, mayAlarm);
  }

  public Evidence withoutAlarm() {
    return new Evidence(logLikelihoods, state, false);
  }
}
