package org.epionset.series;

import org.epionset.calendar.Period;

/**
 * One period as the watches judge it.
 *
 * @param cases a count or a rate; NaN when missing
 * @param denominator NaN when there is none
 */
public record Count(Period period, double cases, double denominator) {
  public boolean isMissing() {
    return Double.isNaN(cases);
  }
}
