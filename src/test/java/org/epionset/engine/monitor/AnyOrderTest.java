package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.engine.monitor.MonitoredSeries.SERIES;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.epionset.edge.wire.Records;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.LateFeed;
import org.epionset.testing.Tables;
import org.epionset.testing.YearRound;

/** The invariant: standing events are a function of the latest counts and the table alone. */
class AnyOrderTest {
  enum Kind {
    WEEKS,
    WEEKS_ALL_YEAR,
    WEEKS_WITHOUT_ZEROS,
    DAYS_SUMMED,
    DAY_BY_DAY,
    RUNNING_TOTALS,
    RUNNING_TOTALS_ALL_YEAR
  }

  private static final LocalDate FIRST_DAY = LocalDate.of(2022, 1, 1);
  private static final Map<SeasonCalendar, SeriesPlan> PLANS = new HashMap<>();

  @Property(tries = 210, seed = "2024")
  void shufflingDuplicatingAndRevisingEndInTheEventsOfTheSortedFeed(
      @ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    List<Observation> sorted = feed(kind, random);
    MonitoredSeries calm = monitored(kind);
    calm.send(sorted);
    calm.settle();

    List<Observation> reports = new ArrayList<>(sorted);
    for (Observation last : sorted) {
      if (random.nextInt(4) == 0) {
        reports.add(last);
      }
      if (random.nextInt(3) == 0) {
        reports.add(
            new Observation(
                SERIES,
                last.period(),
                random.nextInt(600),
                Double.NaN,
                last.cumulative(),
                random.nextInt(10),
                random.nextInt(10)));
      }
    }
    // Records of another kind, which the feed's habit must outvote.
    for (int stray = 0; stray < 2; stray++) {
      reports.add(
          Observation.of(
              SERIES,
              WeekSystem.ISO.weekOf(
                  sorted.get(sorted.size() / 4 * (1 + 2 * stray)).period().lastDay()),
              900));
      calm.send(reports.get(reports.size() - 1));
    }
    calm.settle();
    Collections.shuffle(reports, random);
    MonitoredSeries troubled = monitored(kind);
    for (Observation report : reports) {
      troubled.send(report);
      troubled.pass(Duration.ofMillis(random.nextInt(8) == 0 ? 3000 : 1));
    }
    troubled.settle();

    assertThat(troubled.standing()).isNotEmpty().isEqualTo(calm.standing());
    Counting counting = options(kind).counting();
    assertThat(Tables.findings(calm.plan(SERIES, 0), SeriesCounts.of(reports, counting)))
        .extracting(finding -> finding.kind() + " " + finding.period().label())
        .isEqualTo(troubled.standing());
    troubled.assertEachEpisodeHasOneSignal();
    assertThat(troubled.shown()).isEqualTo(calm.shown());
    Statistics.label("waves")
        .collect(
            troubled.standing().stream().anyMatch(event -> event.startsWith("FALL"))
                && troubled.emitted().size() > troubled.standing().size());
    Statistics.label("waves")
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
    Statistics.label("outbreaks")
        .collect(troubled.standing().stream().anyMatch(event -> event.startsWith("OUTBREAK_END")));
    Statistics.label("outbreaks")
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
    Statistics.collect(
        troubled.emitted().stream().anyMatch(event -> event.startsWith("RETRACTED")));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
  }

  @Property(tries = 60, seed = "2026")
  void lateReportsInAnyOrderEndInTheEventsOfTheCorrectedCounts(@ForAll long seed) {
    Random random = new Random(seed);
    Period start = WeekSystem.ISO.week(2022, 30);
    List<Observation> finals =
        IntStream.range(0, 70 + random.nextInt(20))
            .mapToObj(
                week ->
                    Observation.of(
                        SERIES,
                        start.plus(week),
                        Math.rint(
                            YearRound.peaking(5).applyAsDouble(start.plus(week))
                                * (2 + random.nextDouble()))))
            .toList();
    List<Observation> reports = new ArrayList<>(LateFeed.of(finals, 2, 0.3, 0.6, 0.9));
    SeriesPlan prompt = monitored(Kind.WEEKS).plan(SERIES, 0);
    SeriesPlan plan =
        new SeriesPlan(prompt.watches(), ReportingDelay.stated(List.of(0.3, 0.6, 0.9)), true);
    SeriesCounts counts = SeriesCounts.of(reports, Counting.USUAL);
    // Half of the feeds come in order, where every release ages the counts of the quarter before.
    if (random.nextBoolean()) {
      Collections.shuffle(reports, random);
    }
    MonitoredSeries series = new MonitoredSeries(options(Kind.WEEKS), "2024-07-01", plan);
    for (Observation report : reports) {
      series.send(report);
      series.pass(Duration.ofMillis(random.nextInt(3) == 0 ? 3000 : 1));
    }
    series.settle();

    Watches watches = new Watches(plan);
    WatchStates states = watches.start();
    assertThat(watches.walk(states, plan.delay().correct(counts, counts.dayKnown()), count -> {}))
        .extracting(finding -> finding.kind() + " " + finding.period().label())
        .isNotEmpty()
        .isEqualTo(series.standing());
    Status last = series.statuses.get(series.statuses.size() - 1);
    Status expected =
        watches.status(SERIES, counts.lastReport(), last.state() == Status.State.NO_DATA, states);
    assertThat(Records.of(last)).isEqualTo(Records.of(expected));
  }

  @Property(tries = 140, seed = "2025")
  void aFeedInOrderNeverRetracts(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    MonitoredSeries series = monitored(kind);
    for (Observation observation : feed(kind, random)) {
      series.send(observation);
      series.pass(Duration.ofMillis(random.nextInt(4000)));
    }
    series.settle();
    assertThat(series.emitted())
        .isNotEmpty()
        .noneMatch(event -> event.startsWith("RETRACTED"))
        .hasSameSizeAs(series.standing());
  }

  /** Two seasons or more with waves, gaps and missing counts. */
  private static List<Observation> feed(Kind kind, Random random) {
    boolean daily = kind == Kind.DAYS_SUMMED || kind == Kind.DAY_BY_DAY;
    boolean totals = kind == Kind.RUNNING_TOTALS || kind == Kind.RUNNING_TOTALS_ALL_YEAR;
    Period first = daily ? Period.day(LocalDate.of(2022, 12, 1)) : WeekSystem.MMWR.week(2022, 38);
    int phase = random.nextInt(20);
    double total = 0;
    List<Observation> feed = new ArrayList<>();
    for (int i = 0; i < (daily ? 390 : 90); i++) {
      double level = ((kind == Kind.DAYS_SUMMED ? i / 7 : i) + phase) % 16 < 6 ? 260 : 100;
      // One wave, late enough for the wave watch to have learnt the noise.
      level *= 1 + 9 * Math.exp(-Math.pow(((daily ? i / 7.0 : i) - 40) / 4, 2));
      double cases =
          Math.rint(
              (kind == Kind.DAYS_SUMMED ? level / 7 : level)
                  * Math.exp(0.2 * random.nextGaussian()));
      total += cases;
      int trouble = random.nextInt(daily ? 60 : 15);
      Observation observation =
          Observation.of(SERIES, first.plus(i), trouble == 0 ? Double.NaN : totals ? total : cases)
              .withVersion(10);
      if (trouble != 1) {
        feed.add(totals ? observation.asCumulative() : observation);
      }
    }
    return feed;
  }

  private static MonitoredSeries monitored(Kind kind) {
    String window = kind.name().endsWith("ALL_YEAR") ? "all" : "40-20";
    SeasonCalendar calendar = SeasonCalendar.of(window, WeekSystem.ISO, kind == Kind.DAY_BY_DAY);
    return new MonitoredSeries(
        options(kind),
        "2024-07-01",
        PLANS.computeIfAbsent(
            calendar,
            key ->
                Tables.withOutbreaks(
                    Tables.withWaves(Tables.plan(key, 100, 220), FIRST_DAY), FIRST_DAY)));
  }

  private static MonitorOptions options(Kind kind) {
    return new MonitorOptions(
        new Counting(WeekSystem.ISO, kind == Kind.DAY_BY_DAY, kind == Kind.WEEKS_WITHOUT_ZEROS),
        MonitorOptions.GAP_WAIT,
        MonitorOptions.SILENT_AFTER,
        MonitorOptions.RETENTION);
  }
}
