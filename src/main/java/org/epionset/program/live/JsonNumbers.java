package org.epionset.program.live;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Figures as JSON has them: a whole one without a point, and null for NaN. */
public final class JsonNumbers {
  private static final MathContext DIGITS = new MathContext(3);
  // JSON has no infinity. The page's script reads anything from here up as one.
  private static final double ENDLESS = 1e30;

  private JsonNumbers() {}

  public static @Nullable Number exact(double value) {
    double bounded = Math.max(-ENDLESS, Math.min(ENDLESS, value));
    if (Double.isNaN(bounded)) {
      return null;
    } else if (bounded == (int) bounded) {
      return (int) bounded;
    }
    return bounded;
  }

  /**
   * As a sentence gives it: whole from 100 up, and three digits below. Beyond any count it has
   * three digits again.
   */
  public static @Nullable Number rounded(double value) {
    return exact(
        !Double.isFinite(value)
            ? value
            : value >= 100 && value < Integer.MAX_VALUE
                ? Math.floor(value + 0.5)
                : BigDecimal.valueOf(value).round(DIGITS).doubleValue());
  }
}
