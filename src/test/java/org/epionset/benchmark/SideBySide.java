package org.epionset.benchmark;

import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Runs the floor and the product in turn, and prints medians. The first pair only warms up. */
final class SideBySide {
  private static final int PAIRS = Integer.getInteger("benchmark.pairs", 3);

  interface Run {
    double recordsPerSecond(boolean floor) throws Exception;
  }

  private SideBySide() {}

  static void compare(String name, Run run) throws Exception {
    DescriptiveStatistics floors = new DescriptiveStatistics();
    DescriptiveStatistics products = new DescriptiveStatistics();
    DescriptiveStatistics ratios = new DescriptiveStatistics();
    for (int pair = 0; pair <= PAIRS; pair++) {
      System.gc();
      double floor = run.recordsPerSecond(true);
      System.gc();
      double product = run.recordsPerSecond(false);
      if (pair > 0) {
        floors.addValue(floor);
        products.addValue(product);
        ratios.addValue(product / floor);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%-36s counter %,9.0f/s  detection %,9.0f/s  ratio %.2f (%.2f to %.2f)%n",
        name,
        floors.getPercentile(50),
        products.getPercentile(50),
        ratios.getPercentile(50),
        ratios.getMin(),
        ratios.getMax());
  }
}
