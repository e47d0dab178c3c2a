package org.epionset.engine.series;

import org.epionset.BadInputException;
import org.epionset.math.calendar.Period;

/**
 * One report of one period.
 *
 * @param cases a count or a rate; NaN when reported as missing or suppressed
 * @param denominator visits, tests or people; NaN when there is none
 * @param cumulative whether cases is a running total
 * @param version the report time; of two reports of a period, the later one holds
 * @param offset its record's place in Kafka, which decides between equal versions
 */
public record Observation(
    SeriesId series,
    Period period,
    double cases,
    double denominator,
    boolean cumulative,
    long version,
    long offset)
    implements Submission {
  public static Observation of(SeriesId series, Period period, double cases) {
    return of(series, period, cases, Double.NaN);
  }

  /** Checks the figures. 0 cases of 0 visits means that nobody looked: missing, not zero. */
  public static Observation of(SeriesId series, Period period, double cases, double denominator) {
    check("cases", cases);
    check("denominator", denominator);
    if (denominator > 0 && denominator < 1 / Limits.COUNT) {
      throw new BadInputException("denominator is " + denominator + ", below the limit of 10^-12");
    }
    return denominator == 0
        ? new Observation(series, period, Double.NaN, Double.NaN, false, 0, 0)
        : new Observation(series, period, cases + 0.0, denominator, false, 0, 0);
  }

  public Observation withVersion(long version) {
    return withVersion(version, 0);
  }

  public Observation withVersion(long version, long offset) {
    return new Observation(series, period, cases, denominator, cumulative, version, offset);
  }

  public Observation asCumulative() {
    return new Observation(series, period, cases, denominator, true, version, offset);
  }

  public boolean isMissing() {
    return Double.isNaN(cases);
  }

  private static void check(String field, double value) {
    if (value < 0) {
      throw new BadInputException(field + " is negative: " + value);
    }
    if (value > Limits.COUNT) {
      throw new BadInputException(field + " is " + value + ", above the limit of 10^12");
    }
  }
}
