package org.epionset.engine.watch.season;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Small numerical helpers of the fit. */
final class Numerics {
  private static final MathContext DIGITS = new MathContext(3);

  private Numerics() {}

  /** Rounds to three digits, which is more than a fit knows and keeps a stored table short. */
  static double rounded(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("its figures are too small or too large to fit");
    }
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  static double clamped(double value, double lowest, double highest) {
    return Math.max(lowest, Math.min(highest, value));
  }

  /** The median of the items' finite values, or the fallback if there is none. */
  static <T> double median(List<T> items, ToDoubleFunction<T> value, double fallback) {
    double[] values = new double[items.size()];
    int size = 0;
    for (T item : items) {
      values[size] = value.applyAsDouble(item);
      size += Double.isFinite(values[size]) ? 1 : 0;
    }
    Arrays.sort(values, 0, size);
    return size == 0
        ? fallback
        : values[(size - 1) / 2] + (values[size / 2] - values[(size - 1) / 2]) / 2;
  }

  /** The mean of the finite values, or 0 if there is none. */
  static double finiteMean(double[] values) {
    double sum = 0;
    int size = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sum += value;
        size++;
      }
    }
    return sum / Math.max(1, size);
  }
}
