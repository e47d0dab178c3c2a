package org.epionset.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.epionset.spec.Field;

/**
 * How a season's levels follow its first weeks, since reporting practice shifts between seasons.
 *
 * @param level the mean of those weeks in past seasons
 * @param tolerance a departure up to this, in logarithms, is ordinary and moves nothing
 * @param exponent how far the levels follow the rest of it
 */
public record Opening(double level, double tolerance, double exponent) {
  public static final int WEEKS = 10;

  private static final double ORDINARY_DEPARTURE = 0.15;
  private static final double LOWEST_FACTOR = 0.5;
  private static final double HIGHEST_FACTOR = 4;

  /** Stored as [level, tolerance, exponent]. */
  public static Opening of(Field stored) {
    List<Field> items = stored.items(3);
    return new Opening(
        items.get(0).positive(), items.get(1).nonNegative(), items.get(2).probability());
  }

  static Opening of(TrackRecord record, double exponent) {
    double level = record.typical(PastSeason::opening);
    if (Double.isNaN(level)) {
      return new Opening(1, 0, 0);
    }
    double chance = record.latest().poissonVariance(level, WEEKS);
    return new Opening(
        level, Math.sqrt(ORDINARY_DEPARTURE * ORDINARY_DEPARTURE + chance), exponent);
  }

  /** A low opening counts half, since it may as well be a season without an epidemic. */
  public double factor(double opening) {
    double departure = departure(opening);
    return departure == 0
        ? 1
        : Figures.clamped(
            Math.exp(exponent * (departure < 0 ? departure / 2 : departure)),
            LOWEST_FACTOR,
            HIGHEST_FACTOR);
  }

  /** log(opening / level), moved towards 0 by the tolerance. */
  double departure(double opening) {
    double log = Math.log(Math.max(opening / level, 1e-3));
    return Math.abs(log) > tolerance ? log - Math.copySign(tolerance, log) : 0;
  }

  double[] stored() {
    return DoubleStream.of(level, tolerance, exponent).map(Figures::rounded).toArray();
  }
}
