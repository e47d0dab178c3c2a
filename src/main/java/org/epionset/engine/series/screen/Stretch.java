package org.epionset.engine.series.screen;

/**
 * The statistics of the log levels of some consecutive weeks.
 *
 * @param squares about the mean
 * @param changes the summed squares of the changes from week to week
 * @param tilt the sum of each log times its weeks after the middle
 */
record Stretch(int weeks, double mean, double squares, double changes, double tilt) {
  static Stretch of(double[] logs, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += logs[i];
    }
    double mean = sum / (to - from);
    double squares = 0;
    double changes = 0;
    double tilt = 0;
    for (int i = from; i < to; i++) {
      double off = logs[i] - mean;
      double change = i == from ? 0 : logs[i] - logs[i - 1];
      squares += off * off;
      changes += change * change;
      tilt += off * (i - (from + to - 1) / 2.0);
    }
    return new Stretch(to - from, mean, squares, changes, tilt);
  }

  /** The tilt that a slope of 1 would give. */
  double leverage() {
    return weeks * (weeks * weeks - 1.0) / 12;
  }
}
