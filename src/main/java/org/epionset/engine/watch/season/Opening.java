package org.epionset.engine.watch.season;

import java.io.Serializable;
import org.epionset.engine.series.LevelStep;
import org.jspecify.annotations.Nullable;

/**
 * How a season's levels follow its first weeks, since reporting practice shifts between seasons.
 *
 * @param level the mean of those weeks in past seasons
 * @param tolerance a departure up to this, in logarithms, is ordinary and moves nothing
 * @param exponent how far the levels follow the rest of it
 */
public record Opening(double level, double tolerance, double exponent) implements Serializable {

  static Opening of(PastSeasons record, double exponent) {
    double level = record.typical(PastSeason::opening);
    if (Double.isNaN(level)) {
      return new Opening(1, 0, 0);
    }
    double chance = record.latest().poissonVariance(level, SeasonTuning.OPENING_WEEKS);
    double ordinary = SeasonTuning.ORDINARY_OPENING_DEPARTURE;
    return new Opening(level, Math.sqrt(ordinary * ordinary + chance), exponent);
  }

  /**
   * The factor on the levels, exp(exponent x departure). A low opening counts half, since it may as
   * well be a season without an epidemic.
   */
  public double factor(double opening) {
    double departure = departure(opening);
    return departure == 0
        ? 1
        : held(Math.exp(exponent * (departure < 0 ? departure / 2 : departure)));
  }

  /**
   * The part of opening / level that a step in reporting explains, or 1. The step must start from
   * about the usual level, and the opening must be nearer to its new level than to its old one.
   */
  double explainedBy(@Nullable LevelStep step, double opening) {
    if (step != null && step.isLeap()) {
      // A collapse is far larger than the change of level within a year, so its factor holds
      // whenever it came.
      return opening / level < Math.sqrt(step.unit()) ? Math.max(step.unit(), opening / level) : 1;
    }
    if (step == null
        || Math.abs(Math.log(step.before() / level)) > 2 * tolerance
        || !(Math.log(opening / step.before()) / Math.log(step.factor()) > 0.5)) {
      return 1;
    }
    double after = held(step.before() * step.factor() / level);
    return Numerics.clamped(opening / level, Math.min(1, after), Math.max(1, after));
  }

  /** log(opening / level), moved towards 0 by the tolerance. */
  double departure(double opening) {
    double log = Math.log(Math.max(opening / level, 1e-3));
    return Math.abs(log) > tolerance ? log - Math.copySign(tolerance, log) : 0;
  }

  Opening rounded() {
    return new Opening(
        Numerics.rounded(level), Numerics.rounded(tolerance), Numerics.rounded(exponent));
  }

  private static double held(double factor) {
    return Numerics.clamped(
        factor, SeasonTuning.LOWEST_OPENING_FACTOR, SeasonTuning.HIGHEST_OPENING_FACTOR);
  }
}
