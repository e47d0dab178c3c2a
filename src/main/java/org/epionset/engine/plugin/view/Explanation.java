package org.epionset.engine.plugin.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/** Counts and figures as the sentences of every watch give them. */
public final class Explanation {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Explanation() {}

  /** Why a count was not judged as reported, and what was judged in its place. */
  public static String of(Count count, Adjustment adjustment) {
    return "The count was "
        + adjustment.words()
        + (count.isMissing() || count.cases() == adjustment.reportedCases()
            ? "."
            : "; it was taken as " + figure(count.cases()) + ".");
  }

  /** As in "In 2025-W03 the count was 136", with a word on any adjustment. */
  public static String count(Count count) {
    return (count.period().unit() == PeriodUnit.DAY ? "On " : "In ")
        + count.period().label()
        + " the count was "
        + cases(count);
  }

  private static String cases(Count count) {
    Adjustment adjustment = count.adjustment();
    if (adjustment == null) {
      return figure(count.cases());
    }
    return figure(count.reportedCases())
        + (adjustment.reason() == Adjustment.Reason.DELAY
            ? " so far (an estimated "
                + figure(count.cases())
                + (Double.isNaN(adjustment.coverage())
                    ? " once complete)"
                    : " once complete, with every member of the area)")
            : adjustment.reason() == Adjustment.Reason.MEMBERS_MISSING
                ? " without the members that have no count (an estimated "
                    + figure(count.cases())
                    + " with them)"
                : " (" + adjustment.words() + ")");
  }

  /** Whole from 100 up, and three digits below. Under a millionth it has an exponent. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "unknown";
    }
    if (value != 0 && Math.abs(value) < 1e-6) {
      return new BigDecimal(value, THREE_DIGITS).stripTrailingZeros().toString();
    }
    if (Math.abs(value) < 100) {
      return value == Math.rint(value)
          ? Long.toString((long) value)
          : new BigDecimal(value, THREE_DIGITS).stripTrailingZeros().toPlainString();
    }
    // String.format would be a fifth of the monitor's work.
    StringBuilder digits = new StringBuilder().append(Math.round(Math.abs(value)));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return (value < 0 ? "-" : "") + digits;
  }

  public static String percent(double probability) {
    return probability > 0.99 ? "over 99%" : Math.round(100 * probability) + "%";
  }

  /** A constant's name as words: VERY_HIGH is "very high". */
  public static String words(@Nullable String constant) {
    return constant == null ? "unknown" : constant.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public static String capital(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }
}
