package org.epionset.math.model;

import java.io.Serializable;

/**
 * How a period's denominator multiplies a level.
 *
 * @param typical the denominator at which tables are solved; NaN if periods need none
 * @param perDenominator false to ignore a feed's denominators
 */
public record Exposure(double typical, boolean perDenominator) implements Serializable {
  public static final Exposure AS_REPORTED = new Exposure(Double.NaN, true);
  public static final Exposure IGNORED = new Exposure(Double.NaN, false);

  double of(double denominator) {
    if (Double.isNaN(denominator)) {
      return Double.isNaN(typical) ? 1 : Double.NaN;
    }
    return perDenominator ? denominator : 1;
  }

  double nominal() {
    return Double.isNaN(typical) ? 1 : typical;
  }
}
