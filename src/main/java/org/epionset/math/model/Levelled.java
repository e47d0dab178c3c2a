package org.epionset.math.model;

import org.epionset.BadInputException;

/**
 * A family with a level per regime, per unit of denominator. Its state is the last period's level,
 * which matters only with persistence.
 */
public interface Levelled extends Family {
  String LEVELS = "a positive level that gives from 10^-12 to 10^12 cases";

  /** The size of a negative binomial, or the sigma of a log-normal. */
  double spread();

  double persistence();

  Exposure exposure();

  Levelled with(double spread, Exposure exposure);

  default boolean holds(double level) {
    return level * nominalExposure() >= 1e-12 && level * nominalExposure() <= 1e12;
  }

  default double level(Regime regime) {
    if (!holds(regime.value())) {
      throw new BadInputException("the model needs " + LEVELS + ", not " + regime.value());
    }
    return regime.value();
  }

  @Override
  default double exposure(double denominator) {
    return exposure().of(denominator);
  }

  @Override
  default double nominalExposure() {
    return exposure().nominal();
  }

  @Override
  default double next(double state, double count, double exposure) {
    return count / exposure;
  }
}
