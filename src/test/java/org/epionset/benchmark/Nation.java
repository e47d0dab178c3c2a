package org.epionset.benchmark;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.season.Fit;
import org.epionset.engine.watch.season.MadeUpFeed;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.Pool;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.engine.watch.season.SeasonSettings;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;

/**
 * Any number of series, each with a level of its own and one epidemic a season. Counts are computed
 * on demand.
 */
final class Nation {
  static final Season SEASON = season(2024);
  static final String SETTINGS =
      "{season: 40-20, feed: {gapWait: 2s, silentAfter: 3650d}, kafka: {partitions: 4}, flink:"
          + " {checkpointInterval: 3s}}";
  static final PerSeries<SeasonSettings> DEFAULTS = MadeUpFeed.settings(Spec.EMPTY);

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
    return Pool.learn(IntStream.range(0, series).mapToObj(Nation::history).toList(), DEFAULTS::of);
  }

  static List<PlannedSeason> planned(SeriesHistory history, Pool pool, PlanSolver solver) {
    SolvedPlan solved = solver.solve(Fit.of(history, SEASON, pool, DEFAULTS.shared()).plan());
    return List.of(
        new PlannedSeason(
            SEASON,
            Tables.entry(history.series(), SEASON, solved).hash(),
            new SeasonDetector(solved)));
  }

  static PlanEntry table(SeriesHistory history, Pool pool, PlanSolver solver) {
    Fit fit = Fit.of(history, SEASON, pool, DEFAULTS.shared());
    return Tables.entry(history.series(), SEASON, solver.solve(fit.plan()));
  }

  /** A fit for each series, and the plans for all series. */
  static void publishPlans(Pipeline pipeline, int count) {
    Pool pool = pool(200);
    PlanSolver solver = new PlanSolver();
    publishSharedPlans(pipeline);
    try (TopicWriter tables = new TopicWriter(pipeline.settings().kafka(), Topic.TABLES)) {
      IntStream.range(0, count)
          .parallel()
          .mapToObj(series -> table(history(series), pool, solver))
          .toList()
          .forEach(tables::send);
    }
  }

  static void publishSharedPlans(Pipeline pipeline) {
    try (TopicWriter tables = new TopicWriter(pipeline.settings().kafka(), Topic.TABLES)) {
      new Calibrator(pipeline.settings().calibration(null, null))
          .shared(slot -> null, WatchStart.from(null))
          .forEach(plan -> tables.send(PlanRecords.FORMAT.entry(plan, 0)));
    }
  }

  /** Week by week, each reported three days after its end. */
  static void publish(Pipeline pipeline, int count, Season season) {
    publish(pipeline, count, season, 0, season.periods());
  }

  static void publish(Pipeline pipeline, int count, Season season, int fromWeek, int untilWeek) {
    try (TopicWriter publisher = pipeline.publisher()) {
      for (int week = fromWeek; week < untilWeek; week++) {
        Instant reportedAt =
            Instant.ofEpochSecond(86_400L * (season.period(week).lastEpochDay() + 3));
        for (int series = 0; series < count; series++) {
          publisher.send(observation(series, season, week), reportedAt);
        }
      }
    }
  }

  private static double cases(int series, int year, int week) {
    int shift = new SplittableRandom(series * 4096L + year).nextInt(10);
    double mean = level(series) * SHAPE[week + 2 + shift];
    double noise = new SplittableRandom((series * 4096L + year) * 64 + week).nextGaussian();
    return Math.max(0, Math.rint(mean + noise * Math.sqrt(mean + mean * mean / 30)));
  }
}
