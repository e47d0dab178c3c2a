package org.epionset.watch.season;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Small numerical helpers of the fit. */
final class Numerics {
  private static final MathContext DIGITS = new MathContext(3);

  private Numerics() {}

  /** To three digits, which is more than a fit knows and keeps a stored table short. */
  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  static double clamped(double value, double lowest, double highest) {
    return Math.max(lowest, Math.min(highest, value));
  }

  /** Of the items' finite values; the fallback where there is none. */
  static <T> double median(List<T> items, ToDoubleFunction<T> value, double fallback) {
    double[] values = items.stream().mapToDouble(value).filter(Double::isFinite).toArray();
    return values.length == 0 ? fallback : new Median().evaluate(values);
  }
}
