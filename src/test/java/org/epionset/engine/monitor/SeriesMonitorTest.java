package org.epionset.engine.monitor;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.engine.monitor.MonitoredSeries.SERIES;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.edge.wire.Records;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.Status.State;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.signal.Event;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real feeds do, under a model of 100 cases before the epidemic and 220 during it. */
class SeriesMonitorTest {
  private static final MonitorOptions WINTER = MonitorOptions.of(Counting.USUAL);
  private static final SeriesPlan PLANS = Tables.plan(SyntheticFeed.CALENDAR, 100, 220);
  private static final Period W40 = WeekSystem.ISO.week(2024, 40);

  private final MonitoredSeries series = monitored(WINTER);

  @Test
  void aFeedInOrderAlarmsAtOnceAndExplainsItself() {
    series.send(weeks(W40, 100, 95, 105, 260));
    assertThat(series.emitted()).containsExactly("ONSET 2024-W43");
    assertThat(series.events.get(0).sentence()).contains("2024-W43", "260", "against 100 expected");
    assertThat(series.shown()).isEqualTo(State.DURING);
  }

  @Test
  void aRevisionMakesAnAlarmAppearMoveAndDisappear() {
    series.send(weeks(W40, 100, 100, 100, 136));
    revise(3, 260, 1);
    revise(2, 260, 2);
    revise(2, 100, 3);
    revise(3, 90, 4);
    assertThat(series.emitted())
        .containsExactly(
            "ONSET 2024-W43",
            "RETRACTED 2024-W43",
            "ONSET 2024-W42",
            "RETRACTED 2024-W42",
            "ONSET 2024-W43",
            "RETRACTED 2024-W43");
    Event again = series.events.get(4);
    assertThat(again.id()).isEqualTo(series.events.get(0).id());
    assertThat(again.announcement().revision()).isOne();
    assertThat(series.events.get(5).id()).isNotEqualTo(series.events.get(1).id());
  }

  @Test
  void aRevisionThatLeavesTheAlarmWhereItIsPagesNobodyAgain() {
    series.send(weeks(W40, 100, 100, 260));
    revise(2, 300, 1);
    assertThat(series.emitted()).containsExactly("ONSET 2024-W42");
  }

  @Test
  void aDuplicateOrAnOutdatedReportEmitsNothing() {
    series.send(weeks(W40, 100, 100, 136));
    revise(2, 260, 5);
    int statuses = series.statuses.size();
    revise(2, 260, 5);
    revise(2, 136, 0);
    revise(2, 260, 9);
    revise(2, 136, 7);
    assertThat(series.emitted()).containsExactly("ONSET 2024-W42");
    assertThat(series.statuses).hasSize(statuses);
  }

  @Test
  void ofTwoReportsWithOneTimeTheLaterRecordHolds() {
    series.send(Observation.of(SERIES, W40, 100).withVersion(5, 1_049_000));
    series.send(Observation.of(SERIES, W40, 300).withVersion(5, 1_048_000));
    series.settle();
    assertThat(series.events).isEmpty();
  }

  @Test
  void aFeedMayChangeFromRunningTotalsToCountsBetweenSeasons() {
    Observation lastTotal = Observation.of(SERIES, W40.plus(-1), 9000).asCumulative();
    series.send(lastTotal);
    series.send(weeks(W40, 100));
    series.send(lastTotal.withVersion(1));
    series.send(weeks(W40.plus(1), 300));
    assertThat(series.emitted()).containsExactly("ONSET 2024-W41");
  }

  @Test
  void aShuffledBackfillRetractsNothing() {
    List<Observation> feed = weeks(W40, 100, 100, 260, 270, 280);
    IntStream.of(4, 0, 3, 1, 2).mapToObj(feed::get).forEach(series::send);
    series.settle();
    assertThat(series.emitted()).containsExactly("ONSET 2024-W42");
  }

  @Test
  void aGapThatNeverFillsDelaysAnAlarmOnlyBriefly() {
    series.send(weeks(W40, 100));
    series.send(weeks(W40.plus(2), 300));
    assertThat(series.events).isEmpty();
    series.pass(MonitorOptions.GAP_WAIT);
    assertThat(series.emitted()).containsExactly("ONSET 2024-W42");
  }

  @Test
  void revisionsThatNeverPauseAreStillJudged() {
    series.send(weeks(W40, 100, 100));
    for (int second = 1; second <= 21; second++) {
      series.send(Observation.of(SERIES, W40.plus(1), 300 + second).withVersion(second));
      series.pass(Duration.ofSeconds(1));
    }
    assertThat(series.emitted()).containsExactly("ONSET 2024-W41");
  }

  @Test
  void silenceDuringAnEpidemicIsNoDataAndNeverAnEnd() {
    series.send(weeks(W40, 100, 100, 260, 300));
    series.pass(Duration.ofDays(10));
    assertThat(series.shown()).isEqualTo(State.DURING);
    series.pass(Duration.ofDays(46));
    assertThat(series.shown()).isEqualTo(State.NO_DATA);
    series.send(weeks(W40.plus(12), 280));
    series.settle();
    assertThat(series.emitted()).containsExactly("ONSET 2024-W42");
    assertThat(series.shown()).isEqualTo(State.DURING);
  }

  @Test
  void aMissingCountIsNeitherZeroNorQuiet() {
    series.send(weeks(W40, 100, 260, 300, NaN, NaN, NaN, NaN, NaN, NaN));
    assertThat(series.standing()).containsExactly("ONSET 2024-W41");
    assertThat(series.shown()).isEqualTo(State.NO_DATA);
    series.send(weeks(W40.plus(9), 0, 0));
    assertThat(series.standing()).containsExactly("ONSET 2024-W41", "END 2024-W50");
  }

  @Test
  void aWatchThatRunsAllYearMissesItsCountsBetweenSeasonsToo() {
    SeriesPlan allYear = Tables.withWaves(PLANS, LocalDate.of(2020, 1, 1));
    MonitoredSeries stopped = new MonitoredSeries(WINTER, "2025-05-26", allYear);
    stopped.send(weeks(WeekSystem.ISO.week(2025, 21), 100));
    stopped.pass(Duration.ofDays(15));
    assertThat(stopped.shown()).isEqualTo(State.OFF_SEASON);
    stopped.pass(Duration.ofDays(7));
    assertThat(stopped.shown()).isEqualTo(State.NO_DATA);

    MonitoredSeries missing = new MonitoredSeries(WINTER, "2025-06-16", allYear);
    missing.send(weeks(WeekSystem.ISO.week(2025, 21), 100, 100, 100, NaN));
    missing.settle();
    assertThat(missing.shown()).isEqualTo(State.NO_DATA);
  }

  @Test
  void theEndOfThePlansIsToldHalfAYearBeforeAndTheirLackAfterIt() {
    MonitoredSeries late = new MonitoredSeries(WINTER, "2028-01-01", PLANS);
    List<String> said = new ArrayList<>();
    for (int week : new int[] {10, 20, 41}) {
      late.send(weeks(WeekSystem.ISO.week(2028, week), 100));
      late.settle();
      Status status = late.statuses.get(late.statuses.size() - 1);
      said.add(status.get(Status.PLANS_END) + " " + status.get(Status.UNCALIBRATED));
    }
    assertThat(said).containsExactly("null null", "2028-10-02 null", "null season");
  }

  @Test
  void noReportIsDueBetweenSeasons() {
    MonitoredSeries summer = new MonitoredSeries(WINTER, "2025-05-26", PLANS);
    summer.send(weeks(WeekSystem.ISO.week(2025, 21), 100));
    summer.pass(Duration.ofDays(140));
    assertThat(summer.shown()).isEqualTo(State.OFF_SEASON);
    summer.pass(Duration.ofDays(14));
    assertThat(summer.shown()).isEqualTo(State.NO_DATA);
  }

  @Test
  void countsBeforeTheirTableAreKeptAndJudgedWhenItComes() {
    MonitoredSeries early =
        new MonitoredSeries(
            WINTER, "2024-10-28", Tables.seasons(SyntheticFeed.CALENDAR, List.of()));
    early.send(weeks(W40, 100, 100, 260));
    assertThat(early.shown()).isEqualTo(State.UNCALIBRATED);
    early.use(PLANS);
    early.use(Tables.plan(SyntheticFeed.CALENDAR, 250, 600));
    assertThat(early.emitted()).containsExactly("ONSET 2024-W42", "RETRACTED 2024-W42");
  }

  @Test
  void aCorrectionReachesIntoThePreviousSeasonUntilItIsRetired() {
    series.send(weeks(W40, 100, 100, 100));
    series.send(weeks(WeekSystem.ISO.week(2025, 40), 100));
    revise(2, 300, 1);
    assertThat(series.standing()).containsExactly("ONSET 2024-W42");
    // The season ends on 18 May 2025, and is kept for a year after that at least.
    series.pass(Duration.ofDays(567));
    revise(1, 101, 2);
    assertThat(series.refusals).isEmpty();
    series.pass(Duration.ofDays(280));
    revise(2, 100, 2);
    assertThat(series.refusals)
        .singleElement()
        .asString()
        .contains("2024-W42 is past its retention");
    assertThat(series.pages.values).isEmpty();
    series.send(weeks(WeekSystem.ISO.week(2025, 41), 300));
    assertThat(series.standing()).containsExactly("ONSET 2024-W42", "ONSET 2025-W41");
  }

  @Test
  void aRevisionReadsNoMoreStateAfterTenYearsThanAfterOne() {
    List<Integer> reads = new ArrayList<>();
    for (int years : List.of(1, 10)) {
      MonitoredSeries loaded = monitored(WINTER);
      double[] quiet = new double[52 * years + 9];
      Arrays.fill(quiet, 100);
      loaded.send(weeks(W40.plus(-52 * years), quiet));
      loaded.settle();
      int before = loaded.pages.reads + loaded.quarters.reads;
      loaded.send(Observation.of(SERIES, W40.plus(7), 400).withVersion(1));
      loaded.settle();
      assertThat(loaded.standing()).containsExactly("ONSET 2024-W47");
      reads.add(loaded.pages.reads + loaded.quarters.reads - before);
    }
    assertThat(reads.get(1)).isEqualTo(reads.get(0));
  }

  @Test
  void aSeriesThatComesBackAfterYearsStartsAfresh() {
    series.send(weeks(W40, 100, 300));
    series.pass(Duration.ofDays(1070));
    revise(1, 100, 1);
    assertThat(series.refusals).singleElement().asString().contains("retention");
    series.send(weeks(WeekSystem.ISO.week(2027, 40), 100, 300));
    assertThat(series.standing()).containsExactly("ONSET 2024-W41", "ONSET 2027-W41");
  }

  @Test
  void theLastWeekOfALongSeasonCanAlarm() {
    double[] counts = new double[34];
    Arrays.fill(counts, 100);
    counts[33] = 260;
    series.send(weeks(WeekSystem.ISO.week(2020, 40), counts));
    assertThat(series.emitted()).containsExactly("ONSET 2021-W20");
  }

  @Test
  void daysAreSummedAndAnIncompleteWeekIsNotJudged() {
    Period monday = Period.day(LocalDate.of(2020, 12, 28));
    series.send(weeks(monday, 40, 40, 40, 40, 40, 40, 40, 1));
    series.settle();
    assertThat(series.emitted()).containsExactly("ONSET 2020-W53");
    assertThat(series.statuses.get(series.statuses.size() - 1).get("cases")).isEqualTo(280.0);
  }

  @Test
  void aWithdrawnJumpInRunningTotalsLeavesNoAlarm() {
    series.send(
        weeks(W40.plus(-1), 9300, 9340, 9750, 9390, 9430).stream()
            .map(Observation::asCumulative)
            .toList());
    series.settle();
    assertThat(series.standing()).isEmpty();
    MonitoredSeries live = monitored(WINTER);
    for (Observation total : weeks(W40.plus(-1), 9300, 9340, 9750, 9390, 9430)) {
      live.send(total.asCumulative());
      live.settle();
    }
    assertThat(live.emitted()).containsExactly("ONSET 2024-W41", "RETRACTED 2024-W41");
  }

  @Test
  void absentWeeksAreZeroOnlyIfTheSettingSaysSo() {
    MonitoredSeries sparse =
        monitored(
            new MonitorOptions(
                new Counting(WeekSystem.ISO, false, true),
                WINTER.gapWait(),
                WINTER.silentAfter(),
                WINTER.retention()));
    for (MonitoredSeries each : List.of(series, sparse)) {
      each.send(weeks(W40, 100, 300, 300));
      each.send(weeks(WeekSystem.ISO.week(2025, 30), 2));
      each.settle();
    }
    assertThat(series.standing()).containsExactly("ONSET 2024-W41");
    assertThat(sparse.standing()).containsExactly("ONSET 2024-W41", "END 2024-W44");
  }

  @Test
  void weeksOfTwoSystemsAreNeverMixed() {
    series.send(weeks(W40, 100));
    series.send(weeks(WeekSystem.MMWR.week(2024, 41), 300));
    series.settle();
    assertThat(series.refusals)
        .singleElement()
        .asString()
        .contains("reports ISO weeks around 2024-W41, not MMWR weeks");
    assertThat(series.events).isEmpty();
  }

  @Test
  void aSundaySentFirstDoesNotShutOutASeasonOfSaturdays() {
    series.send(weeks(W40, 100));
    series.send(weeks(WeekSystem.MMWR.week(2024, 40), 100, 100, 100, 300));
    series.settle();
    assertThat(series.standing()).containsExactly("ONSET 2024-W43");
    assertThat(series.shown()).isEqualTo(State.DURING);
  }

  @Test
  void anAlarmKeepsItsSignalWhenARevisionMovesOrRetractsIt() {
    series.send(weeks(W40, 100, 100, 100, 260, 300, 90, 90, 90));
    revise(2, 260, 1);
    revise(2, 100, 2);
    revise(3, 100, 3);

    assertThat(series.emitted())
        .contains("ONSET 2024-W42", "ONSET 2024-W43", "ONSET 2024-W44")
        .filteredOn(event -> event.startsWith("END"))
        .hasSize(1);
    assertThat(series.events)
        .extracting(event -> Records.of(event).get("signal"))
        .containsOnly(series.events.get(0).id());
  }

  @Test
  void anAlarmLongAfterARetractedOneIsAnotherSignal() {
    series.send(weeks(W40, 100, 300));
    revise(1, 100, 1);
    series.send(weeks(W40.plus(2), 100, 100, 100, 100, 100, 300));

    assertThat(series.emitted())
        .containsExactly("ONSET 2024-W41", "RETRACTED 2024-W41", "ONSET 2024-W47");
    assertThat(series.events.get(2).announcement().signal()).hasToString(series.events.get(2).id());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 19})
  void afterALossOfStateAnAlarmStandsUntilCountsThatHadStalledContradictIt(int week) {
    double[] quiet = new double[25];
    Arrays.fill(quiet, 100);
    List<Observation> feed = weeks(W40, quiet);
    series.send(feed.subList(0, week));
    series.send(weeks(W40.plus(week), 400));
    MonitoredSeries anew = monitored(WINTER);
    series.events.forEach(anew::remember);

    anew.send(feed.subList(0, 3));
    anew.pass(Duration.ofHours(1));
    anew.send(feed.subList(3, week));
    assertThat(anew.events).isEmpty();
    anew.send(feed.subList(week, feed.size()));

    assertThat(anew.emitted()).containsExactly("RETRACTED " + W40.plus(week).label());
    assertThat(anew.events.get(0).announcement().signal())
        .isEqualTo(series.events.get(0).announcement().signal());
  }

  private void revise(int week, double cases, long version) {
    series.send(Observation.of(SERIES, W40.plus(week), cases).withVersion(version));
    series.settle();
  }

  private static MonitoredSeries monitored(MonitorOptions options) {
    return new MonitoredSeries(options, "2024-10-28", PLANS);
  }

  private static List<Observation> weeks(Period first, double... cases) {
    return IntStream.range(0, cases.length)
        .mapToObj(i -> Observation.of(SERIES, first.plus(i), cases[i]))
        .toList();
  }
}
