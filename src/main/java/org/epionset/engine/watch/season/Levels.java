package org.epionset.engine.watch.season;

import org.epionset.math.model.Exposure;
import org.epionset.math.model.LogNormal;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.model.NegativeBinomial;
import org.epionset.math.model.Regime;

/**
 * One series' laws: its own scale, with the pool's shape.
 *
 * @param level about which its epidemics start and end
 * @param dispersion a quiet week's squared coefficient of variation beyond Poisson's
 */
record Levels(double level, double before, double during, double dispersion) {

  static Levels of(PastSeasons record, Pool pool) {
    double ownBefore = record.typical(PastSeason::before);
    double level;
    double before;
    double during;
    double own = Numerics.median(record.seasons, PastSeason::dispersion, 0);
    if (record.hadEpidemic()) {
      own /= SeasonTuning.LARGEST_POOL_PULL;
      level = record.typical(record::heldLevel);
      before = Math.sqrt(ownBefore * level * pool.before());
      during =
          Math.min(
              level * pool.during(),
              SeasonTuning.LARGEST_POOL_PULL * record.typical(PastSeason::during));
    } else {
      // Without a past epidemic, the levels follow from the quiet level and the pool's ratios.
      PastSeason latest = record.latest();
      // Nearly every alarm would be false here, so level and noise are taken a standard error high.
      double variance = Math.max(0, own) + latest.poissonVariance(ownBefore, 1);
      double weeks = record.seasons.stream().mapToInt(PastSeason::observedWeeks).sum();
      ownBefore *= 1 + Math.sqrt(variance / weeks);
      own += variance * Math.sqrt(2 / weeks);
      double smallest = SeasonTuning.FEWEST_SEASON_CASES / (latest.weeks() * latest.weeklyExposure);
      before = record.reporting.counts ? Math.max(ownBefore, smallest * pool.before()) : ownBefore;
      level =
          record.reporting.counts
              ? Math.max(smallest, before / pool.before())
              : before / pool.before();
      during = level * pool.during();
    }
    // About half of a season's drift is in its quiet weeks; the rest is the size of its epidemic.
    double dispersion = Math.max(pool.dispersion(), own) + pool.drift() / 2;
    return new Levels(
        level,
        before,
        Math.max(during, SeasonTuning.SMALLEST_LEVEL_RATIO * before),
        Numerics.clamped(
            dispersion, SeasonTuning.SMALLEST_DISPERSION, SeasonTuning.LARGEST_DISPERSION));
  }

  /**
   * The model with these levels. A day has a seventh of a week's evidence, as days err together.
   */
  ModelParameters model(PastSeasons record, SeasonSettings.Fitted given) {
    Reporting reporting = record.reporting;
    int periodsPerWeek = reporting.periodsPerWeek();
    Exposure exposure =
        reporting.perDenominator
            ? new Exposure(Numerics.rounded(record.latest().weeklyExposure / periodsPerWeek), true)
            : Exposure.IGNORED;
    double fitted =
        reporting.counts
            ? 1 / (dispersion * periodsPerWeek)
            : Math.sqrt(Math.log1p(dispersion) * periodsPerWeek);
    double spread = Double.isNaN(given.spread()) ? Numerics.rounded(fitted) : given.spread();
    // A log-normal's parameter is its median, mean / sqrt(1 + dispersion).
    double toParameter = reporting.counts ? 1 : 1 / Math.sqrt(1 + dispersion);
    return ModelParameters.of(
        reporting.counts
            ? new NegativeBinomial(spread, given.persistence(), exposure)
            : new LogNormal(spread, given.persistence(), exposure),
        Regime.of(Numerics.rounded(before * toParameter)),
        Regime.of(Numerics.rounded(during * toParameter)));
  }
}
