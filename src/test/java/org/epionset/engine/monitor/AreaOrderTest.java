package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epionset.engine.area.FeedHistory;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.area.Strata;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.LateFeed;
import org.epionset.testing.Places;
import org.epionset.testing.Tables;

/**
 * The invariant with areas: however the reports come and are summed, the events are those of the
 * final reports summed once.
 */
class AreaOrderTest {
  enum Kind {
    WEEKS,
    WEEKS_WITHOUT_ZEROS,
    DAYS_SUMMED,
    DAY_BY_DAY,
    RUNNING_TOTALS,
    DELAYED
  }

  private static final LocalDate FIRST_DAY = LocalDate.of(2022, 1, 1);
  private static final Hierarchy HIERARCHY =
      new Hierarchy(
          Places.regions("a S", "b S", "slip S", "c T", "gone U", "S All", "T All", "U All"),
          new Strata(List.of("total")));
  private static final Map<Boolean, SeriesPlan> PLANS = new HashMap<>();

  @Property(tries = 48, seed = "2027")
  void shuffledRevisedAndRemovedMembersEndInTheEventsOfTheFinalReports(
      @ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Counting counting =
        new Counting(WeekSystem.ISO, kind == Kind.DAY_BY_DAY, kind == Kind.WEEKS_WITHOUT_ZEROS);
    List<Observation> finals = new ArrayList<>();
    for (String region : List.of("a", "b", "c")) {
      for (String age : List.of("young", "old")) {
        finals.addAll(
            feed(
                SeriesId.of(region, age),
                kind,
                random.nextInt(20),
                80 + random.nextInt(4),
                random));
      }
    }
    // An area's own rows for some weeks.
    finals.addAll(feed(SeriesId.of("S", "old"), kind, 30, 45, random));
    List<Submission> sent = new ArrayList<>(finals);
    for (Observation last : finals) {
      if (random.nextInt(10) == 0) {
        sent.add(
            new Observation(
                last.series(),
                last.period(),
                random.nextInt(600),
                Double.NaN,
                last.cumulative(),
                last.version(),
                -1));
      }
    }
    // These begin before the others and end after them, so their removal shortens the areas.
    for (String region : List.of("slip", "gone")) {
      sent.addAll(feed(SeriesId.of(region, "old"), kind, -30, 110, random));
    }
    Collections.shuffle(sent, random);
    for (String region : List.of("slip", "gone")) {
      sent.add(
          sent.size() - random.nextInt(sent.size() / 2),
          new Removal(SeriesId.of(region, "old"), Long.MAX_VALUE - 1));
    }

    Map<SeriesId, MonitoredSeries> monitors =
        play(sent, kind, counting, () -> 1 + random.nextInt(sent.size() / 6));

    FeedHistory once = new FeedHistory(HIERARCHY, counting);
    finals.forEach(once::take);
    Map<SeriesId, List<String>> expected = new TreeMap<>();
    monitors.keySet().forEach(series -> expected.put(series, List.of()));
    for (SeriesCounts counts : once.counts()) {
      SeriesPlan plan = plan(kind);
      expected.put(
          counts.series(),
          Tables.findings(plan, plan.delay().correct(counts, counts.dayKnown())).stream()
              .map(finding -> finding.kind() + " " + finding.period().label())
              .toList());
    }
    assertThat(expected.get(SeriesId.of("All", "total"))).isNotEmpty();
    assertThat(monitors.get(SeriesId.of("U", "total")).statuses).isEmpty();
    expected.forEach(
        (series, events) ->
            assertThat(monitors.get(series).standing()).as(series.label()).isEqualTo(events));
  }

  @Property(tries = 10, seed = "2028")
  void completePeriodsInOrderNeverRetractAndReadNoEarlierPage(@ForAll long seed) {
    Random random = new Random(seed);
    List<Submission> sent = new ArrayList<>();
    for (int week = 0; week < 80; week++) {
      for (String region : List.of("a", "b", "c")) {
        sent.add(
            Observation.of(
                SeriesId.of(region, "old"),
                WeekSystem.ISO.week(2022, 38).plus(week),
                cases(week, random)));
      }
    }

    Map<SeriesId, MonitoredSeries> monitors = play(sent, Kind.WEEKS, Counting.USUAL, () -> 3);

    assertThat(monitors.values())
        .allSatisfy(
            series -> {
              assertThat(series.emitted()).isNotEmpty().hasSameSizeAs(series.standing());
              assertThat(series.areaPages.reads).isZero();
            });
  }

  /**
   * Sums after each batch, and then passes the updates and the batch on, as the area stage does.
   */
  private static Map<SeriesId, MonitoredSeries> play(
      List<Submission> sent, Kind kind, Counting counting, IntSupplier batches) {
    FeedHistory stage = new FeedHistory(HIERARCHY, counting);
    Map<SeriesId, MonitoredSeries> monitors = new TreeMap<>();
    Function<SeriesId, MonitoredSeries> monitor =
        series ->
            monitors.computeIfAbsent(
                series,
                id ->
                    new MonitoredSeries(id, MonitorOptions.of(counting), "2025-01-01", plan(kind)));
    for (int from = 0; from < sent.size(); ) {
      List<Submission> batch = sent.subList(from, Math.min(sent.size(), from + batches.getAsInt()));
      batch.forEach(stage::file);
      stage.settle().forEach(update -> monitor.apply(update.series()).send(update));
      for (Submission each : batch) {
        if (each instanceof Removal removal) {
          monitor.apply(each.series()).remove(removal.version());
        } else {
          monitor.apply(each.series()).send((Observation) each);
        }
      }
      monitors.values().forEach(MonitoredSeries::settle);
      from += batch.size();
    }
    return monitors;
  }

  /**
   * From one week to another, with a wave, gaps and missing counts. A week of days that are judged
   * singly is cut to three.
   */
  private static List<Observation> feed(
      SeriesId series, Kind kind, int from, int until, Random random) {
    int perWeek = kind == Kind.DAYS_SUMMED ? 7 : kind == Kind.DAY_BY_DAY ? 3 : 1;
    Period first =
        perWeek > 1 ? Period.day(LocalDate.of(2022, 9, 19)) : WeekSystem.ISO.week(2022, 38);
    List<Observation> feed = new ArrayList<>();
    double total = 0;
    for (int i = from * perWeek; i < until * perWeek - random.nextInt(perWeek); i++) {
      double cases = Math.rint(cases(i / perWeek, random) / perWeek);
      total += cases;
      int trouble = random.nextInt(15 * perWeek);
      Observation report =
          Observation.of(
                  series,
                  first.plus(i),
                  trouble == 0 ? Double.NaN : kind == Kind.RUNNING_TOTALS ? total : cases)
              .withVersion((first.plus(i).lastEpochDay() + 2) * LateFeed.DAY);
      if (trouble != 1) {
        feed.add(kind == Kind.RUNNING_TOTALS ? report.asCumulative() : report);
      }
    }
    return feed;
  }

  private static double cases(int week, Random random) {
    return Math.rint(
        100
            * (1 + 9 * Math.exp(-Math.pow((week - 66) / 4.0, 2)))
            * Math.exp(0.2 * random.nextGaussian()));
  }

  private static SeriesPlan plan(Kind kind) {
    SeriesPlan plan =
        PLANS.computeIfAbsent(
            kind == Kind.DAY_BY_DAY,
            daily ->
                Tables.withOutbreaks(
                    Tables.withWaves(
                        Tables.plan(SeasonCalendar.of("40-20", WeekSystem.ISO, daily), 100, 220),
                        FIRST_DAY),
                    FIRST_DAY));
    return kind == Kind.DELAYED
        ? new SeriesPlan(plan.watches(), ReportingDelay.stated(List.of(0.3, 0.6, 0.9)), true)
        : plan;
  }
}
