package org.epionset.engine.watch.season;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * What a feed's series have in common: the shape and timing of an epidemic, and the noise before
 * it. One series has too few seasons to show these.
 *
 * @param established how many series have two seasons or more
 * @param epidemics how many epidemics the figures rest on
 * @param before the level before an epidemic, over the season's level
 * @param during the level of its first weeks, over the season's level
 * @param dispersion the quiet weeks' squared coefficient of variation beyond Poisson's
 * @param exponent how far a season's level follows its opening
 * @param drift the variance of a season's log level that its opening leaves unexplained
 */
public record Pool(
    int established,
    int epidemics,
    double before,
    double during,
    double dispersion,
    double exponent,
    double drift,
    Timing onset,
    Timing duration)
    implements Serializable {

  /** Where no epidemic is on record: a doubling, at any time, for about twelve weeks. */
  public static final Pool UNINFORMED =
      new Pool(0, 0, 0.65, 1.3, 0, 0, 0, new Timing(12, 3, 1), new Timing(12, 3, 1));

  /**
   * Learns from a sample, which may be empty, of seasons before the one to be fitted. A series that
   * would spoil the pool is left out. Its own fit fails too, and names it.
   */
  public static Pool learn(
      List<SeriesHistory> sample, Function<SeriesId, SeasonSettings> settings) {
    Pool whole = attempt(sample, settings);
    return whole != null
        ? whole
        : Objects.requireNonNullElse(
            attempt(
                sample.stream()
                    .filter(history -> attempt(List.of(history), settings) != null)
                    .toList(),
                settings),
            UNINFORMED);
  }

  /** Null if it fails, or gives a figure that is not finite. */
  private static @Nullable Pool attempt(
      List<SeriesHistory> sample, Function<SeriesId, SeasonSettings> settings) {
    try {
      Pool pool =
          of(
              sample.stream()
                  .map(history -> PastSeasons.of(history, settings.apply(history.series())))
                  .filter(Objects::nonNull)
                  .toList());
      return Double.isFinite(
              pool.before + pool.during + pool.dispersion + pool.exponent + pool.drift)
          ? pool
          : null;
    } catch (RuntimeException spoilt) {
      return null;
    }
  }

  static Pool of(List<PastSeasons> records) {
    int established = (int) records.stream().filter(record -> record.usable >= 2).count();
    List<PastSeason> epidemics =
        records.stream().flatMap(record -> record.epidemics().stream()).toList();
    SimpleRegression levels = levelsOnOpenings(records);
    double squares = levels.getN() < 2 ? 0 : levels.getXSumSquares();
    double products = levels.getN() < 2 ? 0 : levels.getSumOfCrossProducts();
    double exponent = squares > 0 ? Numerics.clamped(products / squares, 0, 1) : 0;
    double unexplained =
        levels.getN() < 2
            ? 0
            : levels.getTotalSumSquares() - 2 * exponent * products + exponent * exponent * squares;
    return new Pool(
        established,
        epidemics.size(),
        Numerics.median(epidemics, season -> season.before() / season.level, UNINFORMED.before),
        Numerics.median(epidemics, season -> season.during() / season.level, UNINFORMED.during),
        Math.max(0, Numerics.median(epidemics, PastSeason::dispersion, 0)),
        exponent,
        Math.max(0, unexplained) / Math.max(1, levels.getN()),
        epidemics.isEmpty()
            ? UNINFORMED.onset
            : Timing.of(
                epidemics.stream().map(season -> season.period.firstWeek()).toList(),
                SeasonTuning.FLAT_ONSET_SHARE),
        epidemics.isEmpty()
            ? UNINFORMED.duration
            : Timing.of(
                epidemics.stream().map(season -> season.period.weeks()).toList(),
                SeasonTuning.FLAT_DURATION_SHARE));
  }

  /** Each season's log level against its opening, both as departures from the series' mean. */
  private static SimpleRegression levelsOnOpenings(List<PastSeasons> records) {
    SimpleRegression regression = new SimpleRegression(false);
    for (PastSeasons record : records) {
      List<PastSeason> seasons =
          record.epidemics().stream().filter(season -> season.opening() > 0).toList();
      if (seasons.size() < 2) {
        continue;
      }
      double meanOpening = meanLog(seasons, PastSeason::opening);
      double meanLevel = meanLog(seasons, record::heldLevel);
      // Bessel's correction: departures from a sample's own mean are too small by this factor.
      double bessel = Math.sqrt(seasons.size() / (seasons.size() - 1.0));
      Opening unit = new Opening(1, Opening.of(record, 0).tolerance(), 0);
      for (PastSeason season : seasons) {
        regression.addData(
            unit.departure(Math.exp(bessel * (Math.log(season.opening()) - meanOpening))),
            bessel * (Math.log(record.heldLevel(season)) - meanLevel));
      }
    }
    return regression;
  }

  private static double meanLog(List<PastSeason> seasons, ToDoubleFunction<PastSeason> figure) {
    return seasons.stream().mapToDouble(figure).map(Math::log).average().orElseThrow();
  }
}
