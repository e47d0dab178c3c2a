package org.epionset.model;

import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/**
 * A family with a level per regime, per unit of denominator. Its state is the last period's level,
 * which matters only with persistence.
 */
abstract class Levelled implements Family {
  private static final double LOWEST_LEVEL = 1e-12;
  private static final double HIGHEST_LEVEL = 1e12;

  final double persistence;
  private final double denominator;
  private final boolean needsDenominator;
  private final boolean perDenominator;

  Levelled(Spec spec) {
    persistence = spec.field("persistence", 0).within(0, 0.95);
    needsDenominator = spec.has("denominator");
    denominator = spec.field("denominator", 1).within(LOWEST_LEVEL, HIGHEST_LEVEL);
    perDenominator = spec.field("perDenominator", true).flag();
    if (needsDenominator && !perDenominator) {
      throw spec.refusal("a denominator has no use with perDenominator: false");
    }
  }

  double level(Field parameter) {
    return parameter.number(
        level -> level * denominator >= LOWEST_LEVEL && level * denominator <= HIGHEST_LEVEL,
        "a positive level that gives from 10^-12 to 10^12 cases");
  }

  @Override
  public double exposure(double reported) {
    if (Double.isNaN(reported)) {
      return needsDenominator ? Double.NaN : 1;
    }
    return perDenominator ? reported : 1;
  }

  @Override
  public double nominalExposure() {
    return denominator;
  }

  @Override
  public double next(double state, double count, double exposure) {
    return count / exposure;
  }
}
