package org.epionset.engine.watch.outbreak;

/**
 * The law of a count without an outbreak: negative binomial, with
 *
 * <pre>variance = dispersion mean + error mean^2.</pre>
 *
 * @param dispersion the variance of the noise over its mean, above 1
 * @param error the variance of the log of the estimated mean
 * @param freedom the number of weeks on which the dispersion rests
 */
record QuietLaw(double mean, double dispersion, double error, double freedom) {
  /** No series is taken to have less than a case a year. */
  static final double LEAST_MEAN = 1.0 / 52;

  /** Far above any real count, and far below overflow. */
  static final double MOST_CASES = 1e15;

  /** A week teaches no more than one that is this many standard deviations off. */
  static final double OUTLIER = 3;

  QuietLaw {
    mean = Math.max(LEAST_MEAN, Math.min(MOST_CASES, mean));
  }

  QuietLaw withMean(double other) {
    return new QuietLaw(other, dispersion, error, freedom);
  }

  double variance() {
    return mean * (dispersion + error * mean);
  }

  /** The third cumulant over the variance. */
  private double skew() {
    return 2 * (dispersion + error * mean) - 1;
  }

  /** The count, cut down to the law's quantile at OUTLIER by the Cornish-Fisher expansion. */
  double clip(double cases) {
    double most = mean + OUTLIER * Math.sqrt(variance()) + (OUTLIER * OUTLIER - 1) / 6 * skew();
    return Math.min(cases, most);
  }

  /**
   * The normal deviate whose upper tail is P(Y > cases) + P(Y = cases) / 2. The error of the
   * dispersion makes the deviate z one of Student's, which Wallace's formula turns into a normal
   * one: sqrt((n - 1/2) log(1 + z^2 / n)) for n degrees of freedom.
   */
  double score(double cases) {
    double z = deviate(Math.min(MOST_CASES, cases));
    return Math.copySign(Math.sqrt((freedom - 0.5) * StrictMath.log1p(z * z / freedom)), z);
  }

  /**
   * The saddlepoint approximation r + log(u / r) / r of Barndorff-Nielsen, where r is the signed
   * root of the deviance and u is Wald's statistic. It holds for fractions and for any mean.
   */
  private double deviate(double cases) {
    double size = mean / (dispersion - 1 + error * mean);
    double miss = cases - mean;
    if (cases < LEAST_MEAN / 2) {
      return -Math.sqrt(2 * size * StrictMath.log1p(mean / size));
    }
    if (miss * miss < 1e-4 * Math.min(variance(), mean * mean)) {
      return skew() / (6 * Math.sqrt(variance()));
    }
    double tilt = logRatio(cases * (size + mean), mean * (size + cases), size * miss);
    double deviance = 2 * (cases * tilt - size * logRatio(size + cases, size + mean, miss));
    double root = Math.copySign(Math.sqrt(deviance), miss);
    return root + StrictMath.log(tilt * Math.sqrt(cases * (1 + cases / size)) / root) / root;
  }

  /** log(a / b), which keeps its precision near 0 through the difference a - b. */
  private static double logRatio(double a, double b, double difference) {
    return a < b / 2 ? StrictMath.log(a / b) : StrictMath.log1p(difference / b);
  }
}
