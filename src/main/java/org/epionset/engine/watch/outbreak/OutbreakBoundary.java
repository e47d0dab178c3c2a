package org.epionset.engine.watch.outbreak;

import org.epionset.BadInputException;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.rule.between.ShiftedScores;

/**
 * The value of the statistic that raises an OUTBREAK, for a weekly and for a daily series. Counts
 * are judged as normal scores, so one boundary serves every series with the same alpha.
 */
public final class OutbreakBoundary {
  /** A false alarm in six years. On real feeds that is half the load of the Farrington method. */
  public static final double DEFAULT_ALPHA = 0.17;

  static final int WEEKS_IN_YEAR = 52;

  // The looks between two weeks overlap and have no memory. They about double the false alarms.
  private static final int LOOKS_IN_WEEK = 2;

  private static final double SMALLEST_ALPHA = 1e-6;
  private static final double LARGEST_ALPHA = 0.99;

  private final float weekly;
  private final float daily;

  private OutbreakBoundary(float weekly, float daily) {
    this.weekly = weekly;
    this.daily = daily;
  }

  /** Alpha is the chance of an OUTBREAK in a year without an outbreak. */
  public static OutbreakBoundary solve(double alpha) {
    return solve(alpha, OutbreakTuning.DEFAULTS);
  }

  static OutbreakBoundary solve(double alpha, OutbreakTuning tuning) {
    if (!(alpha >= SMALLEST_ALPHA && alpha <= LARGEST_ALPHA)) {
      throw new BadInputException("alpha must be from 0.000001 to 0.99, not " + alpha);
    }
    ShiftedScores scores = scores(tuning);
    return new OutbreakBoundary(
        (float) scores.boundary(alpha, WEEKS_IN_YEAR),
        (float) scores.boundary(alpha, LOOKS_IN_WEEK * WEEKS_IN_YEAR));
  }

  static ShiftedScores scores(OutbreakTuning tuning) {
    return new ShiftedScores(tuning.effect(), tuning.persistence(), tuning.quietSpread());
  }

  /** The boundary that gave these {@link #values()}. */
  public static OutbreakBoundary open(float[] values) {
    if (values.length != 2) {
      throw new BadInputException("an outbreak boundary has 2 values, not " + values.length);
    }
    for (float value : values) {
      if (!(value > 0 && Float.isFinite(value))) {
        throw new BadInputException(
            "an outbreak boundary must be positive and finite, not " + value);
      }
    }
    return new OutbreakBoundary(values[0], values[1]);
  }

  public float[] values() {
    return new float[] {weekly, daily};
  }

  double at(PeriodUnit unit) {
    return unit == PeriodUnit.DAY ? daily : weekly;
  }
}
