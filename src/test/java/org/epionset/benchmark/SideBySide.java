package org.epionset.benchmark;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Runs a yardstick and the product in turn, and prints the medians. The first pair only warms up.
 */
final class SideBySide {
  private static final int PAIRS = Integer.getInteger("benchmark.pairs", 3);

  private SideBySide() {}

  static void compare(
      String name, String unit, Callable<Double> yardstick, Callable<Double> product)
      throws Exception {
    DescriptiveStatistics yardsticks = new DescriptiveStatistics();
    DescriptiveStatistics products = new DescriptiveStatistics();
    DescriptiveStatistics ratios = new DescriptiveStatistics();
    for (int pair = 0; pair <= PAIRS; pair++) {
      System.gc();
      double one = yardstick.call();
      System.gc();
      double other = product.call();
      if (pair > 0) {
        yardsticks.addValue(one);
        products.addValue(other);
        ratios.addValue(other / one);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %,.2f against %,.2f %s, ratio %.2f (%.2f to %.2f)%n",
        name,
        products.getPercentile(50),
        yardsticks.getPercentile(50),
        unit,
        ratios.getPercentile(50),
        ratios.getMin(),
        ratios.getMax());
  }
}
