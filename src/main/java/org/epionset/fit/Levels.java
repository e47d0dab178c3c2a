package org.epionset.fit;

import org.epionset.spec.Spec;

/**
 * One series' laws: its own scale, with the pool's shape.
 *
 * @param level about which its epidemics start and end
 * @param dispersion a quiet week's squared coefficient of variation beyond Poisson's
 */
record Levels(double level, double before, double during, double dispersion) {
  private static final double SMALLEST_RISE = 1.5;
  private static final double SMALLEST_DISPERSION = 0.005;
  private static final double LARGEST_DISPERSION = 4;

  // How far the pool may pull a series from its own figures, towards more alarms or fewer.
  private static final double FARTHEST_DOWN = 1.25;
  private static final double FARTHEST_UP = 1.5;

  static Levels of(TrackRecord record, Pool pool) {
    double ownBefore = record.typical(PastSeason::before);
    double level;
    double before;
    double during;
    if (record.hadEpidemic()) {
      level = record.typical(record::heldLevel);
      before = Math.max(Math.sqrt(ownBefore * level * pool.before()), ownBefore / FARTHEST_DOWN);
      during = Math.min(level * pool.during(), FARTHEST_UP * record.typical(PastSeason::during));
    } else {
      // All that is known is the quiet level, or that it is below the smallest epidemic's.
      PastSeason latest = record.latest();
      double smallest = PastSeason.FEWEST_CASES / (latest.weeks() * latest.weeklyExposure);
      before = record.measure.counts ? Math.max(ownBefore, smallest * pool.before()) : ownBefore;
      level =
          record.measure.counts
              ? Math.max(smallest, before / pool.before())
              : before / pool.before();
      during = level * pool.during();
    }
    double own = Figures.median(record.seasons, PastSeason::dispersion, 0);
    // About half of a season's drift is in its quiet weeks; the rest is the size of its epidemic.
    double dispersion = Math.max(pool.dispersion(), own / FARTHEST_UP) + pool.drift() / 2;
    return new Levels(
        level,
        before,
        Math.max(during, SMALLEST_RISE * before),
        Figures.clamped(dispersion, SMALLEST_DISPERSION, LARGEST_DISPERSION));
  }

  /** A day is given a seventh of a week's evidence, since a week's days err together. */
  Spec model(TrackRecord record) {
    Measure measure = record.measure;
    double perPeriod = dispersion * measure.periodsPerWeek();
    Spec model =
        measure.counts
            ? Spec.EMPTY.with("type", Fit.COUNTS).with("size", Figures.rounded(1 / perPeriod))
            : Spec.EMPTY
                .with("type", Fit.RATES)
                .with(
                    "sigma",
                    Figures.rounded(Math.sqrt(Math.log1p(dispersion) * measure.periodsPerWeek())));
    double meanToParameter = measure.counts ? 1 : 1 / Math.sqrt(1 + dispersion);
    model =
        model
            .with("before", Figures.rounded(before * meanToParameter))
            .with("during", Figures.rounded(during * meanToParameter));
    return measure.perDenominator
        ? model.with(
            "denominator",
            Figures.rounded(record.latest().weeklyExposure / measure.periodsPerWeek()))
        : model.with("perDenominator", false);
  }
}
