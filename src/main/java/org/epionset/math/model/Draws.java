package org.epionset.math.model;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Exact draws whose cost grows with the logarithm of the mean. Commons Math inverts the binomial
 * distribution function and stops Poisson counts at 2^31; both are too limited for whole nations.
 */
final class Draws {
  private static final double SMALL_MEAN = 30;

  private Draws() {}

  static double gamma(double shape, RandomGenerator random) {
    return new GammaDistribution(random, shape, 1).sample();
  }

  /** Splits n uniforms at an order statistic, which is beta distributed, until few hits remain. */
  static long binomial(long trials, double chance, RandomGenerator random) {
    if (trials * chance > SMALL_MEAN) {
      long rank = Math.max(1, (long) (trials * chance));
      double below = gamma((double) rank, random);
      double split = below / (below + gamma(trials + 1.0 - rank, random));
      return split <= chance
          ? rank + binomial(trials - rank, (chance - split) / (1 - split), random)
          : rank - 1 - binomial(rank - 1, 1 - chance / split, random);
    }
    long hits = -1;
    double logMiss = Math.log1p(-chance);
    // The gaps between hits are geometric.
    for (double used = 0; used <= trials; hits++) {
      used += Math.floor(Math.log1p(-random.nextDouble()) / logMiss) + 1;
    }
    return hits;
  }

  /** Counts the arrivals of a unit-rate process, jumping ahead by gamma waiting times. */
  static long poisson(double mean, RandomGenerator random) {
    if (mean > SMALL_MEAN) {
      long arrivals = (long) mean;
      double time = gamma((double) arrivals, random);
      return time < mean
          ? arrivals + poisson(mean - time, random)
          : arrivals - 1 - binomial(arrivals - 1, 1 - mean / time, random);
    }
    long arrivals = 0;
    double limit = Math.exp(-mean);
    for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
      arrivals++;
    }
    return arrivals;
  }
}
