package org.epionset.engine.desk;

import java.util.List;
import org.apache.commons.math3.special.Beta;

/**
 * How far a series strays by chance: a variance of m + d m^2 at a mean of m cases.
 *
 * @param dispersion the d, by the method of moments
 */
record Spread(double dispersion) {
  /** Cases beside their mean. */
  record Pair(double cases, double mean) {}

  // Until periods show otherwise a series is taken to be noisy, with a coefficient of variation of
  // 50%. This counts as four periods.
  private static final double FIRST_DISPERSION = 0.25;
  private static final double FIRST_WEIGHT = 4;
  // Even a precise series wanders by a tenth, and one wild period does not decide.
  private static final double LEAST_DISPERSION = 0.01;
  private static final double LARGEST_SQUARE = 4;
  // Real counts stray much further than a normal law allows.
  private static final double DEGREES_OF_FREEDOM = 8;

  static Spread of(List<Pair> pairs) {
    double squares = FIRST_WEIGHT * FIRST_DISPERSION;
    double weight = FIRST_WEIGHT;
    for (Pair pair : pairs) {
      double mean = pair.mean();
      double miss = pair.cases() - mean;
      squares += Math.min(LARGEST_SQUARE, (miss * miss - mean) / ((mean + 1) * (mean + 1)));
      weight += mean * mean / ((mean + 1) * (mean + 1));
    }
    return new Spread(Math.max(LEAST_DISPERSION, squares / weight));
  }

  /**
   * The excess in standard deviations, with a variance of half a case for a mean of nothing.
   * Periods stray together, so d holds for their sum too.
   */
  double deviations(double cases, double mean) {
    return Math.max(0, cases - mean) / Math.sqrt(mean + 0.5 + dispersion * mean * mean);
  }

  /** -log10 of twice the upper tail of Student's law at the deviations; 0 without an excess. */
  double rarity(double cases, double mean) {
    double deviations = deviations(cases, mean);
    double tail =
        Beta.regularizedBeta(
            DEGREES_OF_FREEDOM / (DEGREES_OF_FREEDOM + deviations * deviations),
            DEGREES_OF_FREEDOM / 2,
            0.5);
    return Math.abs(Math.log10(Math.max(Double.MIN_NORMAL, tail)));
  }
}
