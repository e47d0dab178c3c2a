package org.epionset.fit;

import java.util.Map;
import org.epionset.spec.Spec;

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

  public static Opening of(Spec spec) {
    spec.only("level", "tolerance", "exponent");
    return new Opening(
        spec.field("level").positive(),
        spec.field("tolerance").nonNegative(),
        spec.field("exponent").probability());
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

  Map<String, Object> toSpec() {
    return Map.of(
        "level", Figures.rounded(level),
        "tolerance", Figures.rounded(tolerance),
        "exponent", Figures.rounded(exponent));
  }
}
