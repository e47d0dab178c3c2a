package org.epionset.series;

import org.epionset.calendar.Period;

/**
 * One period as the watches judge it.
 *
 * @param cases a count or a rate; NaN when missing
 * @param denominator NaN when there is none
 * @param variance of log(cases), where they are an estimate; 0 for a count as reported
 */
public record Count(Period period, double cases, double denominator, double variance) {
  public Count(Period period, double cases, double denominator) {
    this(period, cases, denominator, 0);
  }

  public boolean isMissing() {
    return Double.isNaN(cases);
  }
}
