package org.epionset.math.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Counts with a probability under each law. The counts cover the bulk of every law, not of the
 * first alone, and each law's probabilities add up to 1, so no mass is lost where a likelihood
 * ratio is large.
 */
public final class Quadrature {
  // Cells lighter than e^-21, about 10^-9, are left out.
  private static final double LOG_NEGLIGIBLE = -21;

  final double[] counts;
  final double[][] probabilities;

  Quadrature(double[] counts, double[][] probabilities) {
    this.counts = counts;
    this.probabilities = probabilities;
  }

  /**
   * Where a family's counts lie.
   *
   * @param spread the standard deviation of a law whose mean is the given count
   * @param sharedLogDensity what {@link Law#logLikelihood} leaves out
   */
  record Support(
      double lowest,
      double highest,
      boolean whole,
      DoubleUnaryOperator spread,
      DoubleUnaryOperator sharedLogDensity) {}

  /**
   * The midpoint rule, on cells that are a fraction of the local spread wide; exact for small
   * counts.
   */
  static Quadrature over(
      Support support, List<Law> laws, double state, double exposure, int cellsPerSpread) {
    List<double[]> ranges = new ArrayList<>();
    for (Law law : laws) {
      ranges.add(
          new double[] {
            edge(support, law, state, exposure, -1), edge(support, law, state, exposure, 1)
          });
    }
    ranges.sort(Comparator.comparingDouble(range -> range[0]));
    List<double[]> cells = new ArrayList<>();
    double from = Double.NEGATIVE_INFINITY;
    for (double[] range : ranges) {
      for (from = Math.max(from, range[0]); from <= range[1]; ) {
        double width = support.spread().applyAsDouble(from) / cellsPerSpread;
        if (support.whole()) {
          width = Math.min(Math.max(1, Math.floor(width)), support.highest() - from + 1);
        }
        cells.add(new double[] {from + (support.whole() ? width - 1 : width) / 2, width});
        from += width;
      }
    }
    double[] counts = cells.stream().mapToDouble(cell -> cell[0]).toArray();
    double[] shared = Arrays.stream(counts).map(support.sharedLogDensity()).toArray();
    double[][] probabilities = new double[laws.size()][counts.length];
    for (int law = 0; law < laws.size(); law++) {
      double total = 0;
      for (int k = 0; k < counts.length; k++) {
        double logDensity = shared[k] + laws.get(law).logLikelihood(state, counts[k], exposure);
        probabilities[law][k] = cells.get(k)[1] * Math.exp(logDensity);
        total += probabilities[law][k];
      }
      for (int k = 0; k < counts.length; k++) {
        probabilities[law][k] /= total;
      }
    }
    return new Quadrature(counts, probabilities);
  }

  /** The quadrature of a state whose next count is certain under every law. */
  static Quadrature certain(double count, int laws) {
    double[][] probabilities = new double[laws][];
    Arrays.setAll(probabilities, law -> new double[] {1});
    return new Quadrature(new double[] {count}, probabilities);
  }

  private static double edge(
      Support support, Law law, double state, double exposure, int direction) {
    double centre = law.expected(state, exposure);
    double count = support.whole() ? Math.rint(centre) : centre;
    while (true) {
      double spread = support.spread().applyAsDouble(count);
      double stride = support.whole() ? Math.ceil(spread / 2 + 1e-9) : spread / 2;
      count += direction * stride;
      if (count <= support.lowest() || count >= support.highest()) {
        return Math.max(support.lowest(), Math.min(support.highest(), count));
      }
      double logDensity =
          support.sharedLogDensity().applyAsDouble(count)
              + law.logLikelihood(state, count, exposure);
      if (!(logDensity + Math.log(stride) >= LOG_NEGLIGIBLE)) {
        return count;
      }
    }
  }
}
