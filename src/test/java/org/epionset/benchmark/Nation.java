package org.epionset.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.epionset.feed.SeriesId;
import org.epionset.fit.Fit;
import org.epionset.fit.FitOptions;
import org.epionset.fit.Pool;
import org.epionset.monitor.TableSolver;
import org.epionset.spec.Spec;
import org.epionset.testing.SyntheticFeed;
import org.epionset.wire.TableCodec;

/**
 * Any number of series, each with a level of its own and one epidemic a season. Counts are computed
 * on demand.
 */
final class Nation {
  static final Season SEASON = season(2024);
  static final FitOptions DEFAULTS = FitOptions.of(Spec.EMPTY);

  private static final double[] SHAPE =
      IntStream.range(0, 64)
          .mapToDouble(i -> 1 + 12 * Math.exp(-Math.pow((i - 24) / 2.5, 2) / 2))
          .toArray();

  private Nation() {}

  static Season season(int year) {
    return SyntheticFeed.CALENDAR.season(year, PeriodUnit.ISO_WEEK);
  }

  static String name(int series) {
    return "District " + series;
  }

  static double level(int series) {
    return 5 + 500 * Math.pow(new SplittableRandom(series).nextDouble(), 3);
  }

  static Observation observation(int series, Season season, int week) {
    return Observation.of(
        SeriesId.of(name(series)), season.period(week), cases(series, season.year(), week));
  }

  /** The five seasons before the monitored one. */
  static SeriesHistory history(int series) {
    List<SeasonValues> seasons = new ArrayList<>();
    for (int year = SEASON.year() - 5; year < SEASON.year(); year++) {
      int past = year;
      seasons.add(
          SeasonValues.of(
              season(year),
              IntStream.range(0, season(year).periods())
                  .mapToDouble(week -> cases(series, past, week))
                  .toArray()));
    }
    return new SeriesHistory(observation(series, SEASON, 0).series(), PeriodUnit.ISO_WEEK, seasons);
  }

  static Pool pool(int series) {
    return Pool.learn(IntStream.range(0, series).mapToObj(Nation::history).toList(), DEFAULTS);
  }

  static TableRecord table(SeriesHistory history, Pool pool, TableSolver solver) {
    Fit fit = Fit.of(history, SEASON, pool, DEFAULTS);
    return TableCodec.record(history.series(), SEASON, solver.solve(fit.spec(), fit.effort()));
  }

  private static double cases(int series, int year, int week) {

    int shift = new SplittableRandom(series * 4096L + year).nextInt(10);
    double mean = level(series) * SHAPE[week + 2 + shift];
    double noise = new SplittableRandom((series * 4096L + year) * 64 + week).nextGaussian();
    return Math.max(0, Math.rint(mean + noise * Math.sqrt(mean + mean * mean / 30)));
  }
}
