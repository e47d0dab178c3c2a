package org.epionset.program.job.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.FlinkSettings;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.job.state.RecordCodec;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.epionset.testing.TurnedClock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MonitorOperatorTest {
  private static final Season SEASON = SyntheticFeed.CALENDAR.season(2024, PeriodUnit.ISO_WEEK);
  private static final SeriesId A = SeriesId.of("A");
  private static final SeriesId B = SeriesId.of("B");

  private KeyedTwoInputStreamOperatorTestHarness<String, MonitorInput, MonitorInput, Envelope<?>>
      flink;
  private long now = Instant.parse("2024-10-22T00:00:00Z").toEpochMilli();
  private long checkpoints;
  private int parallelism = 1;
  private Clock clock = Clock.systemUTC();
  private String settings = "{season: 40-20, regions: {Named: {rule: {alpha: 0.1}}}}";

  @BeforeEach
  void start() throws Exception {
    start(null);
  }

  @AfterEach
  void stop() throws Exception {
    flink.close();
  }

  @Test
  void aTableBeforeItsCounts() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 300);
    assertThat(events()).containsExactly("A ONSET 2024-W42");
  }

  @Test
  void aTableAfterItsCountsWakesItsOwnSeriesAlone() throws Exception {
    send(A, 0, 100, 100, 300);
    send(B, 0, 100, 100, 300);
    assertThat(shown(A)).isEqualTo("UNCALIBRATED");
    deliver(table(A, 100));
    assertThat(events()).containsExactly("A ONSET 2024-W42");
    assertThat(shown(B)).isEqualTo("UNCALIBRATED");
  }

  @Test
  void theNewerTableWinsWhicheverPartitionIsReadFirst() throws Exception {
    for (SeriesId series : List.of(A, B)) {
      List<PlanEntry> tables =
          List.of(table(series, 300, 0, now - 1000), table(series, 100, 5, now));
      deliver(tables.get(series.equals(A) ? 0 : 1));
      deliver(tables.get(series.equals(A) ? 1 : 0));
      send(series, 0, 100, 100, 300);
    }
    assertThat(events()).containsExactly("A ONSET 2024-W42", "B ONSET 2024-W42");
  }

  @Test
  void anOlderTableDoesNotUndoATombstoneInAnotherPartition() throws Exception {
    deliver(tombstone(A, 5));
    deliver(table(A, 100, 0, now - 1000));
    send(A, 0, 100, 100, 300);
    assertThat(shown(A)).isEqualTo("UNCALIBRATED");
  }

  @Test
  void aStatusIsEmittedOnceBeforeEachCheckpointAndAnUnchangedTableEmitsNone() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 300);
    assertThat(output(StatusRecord.class))
        .extracting(StatusRecord::getState)
        .containsExactly("DURING");
    deliver(table(A, 100));
    assertThat(output(StatusRecord.class)).hasSize(1);
  }

  @Test
  void aRemovedSeriesLosesItsEventsAndStatusAndCanStartAnew() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 300);
    flink.processElement1(new MonitorInput.Remove(new Removal(A, 5)), 0);
    send(A, 3, 300);
    assertThat(output(RejectedRecord.class))
        .singleElement()
        .extracting(RejectedRecord::getReason)
        .asString()
        .contains("was removed");
    assertThat(Envelope.only(StatusRecord.class, flink.extractOutputValues()))
        .last()
        .matches(Envelope::tombstone);
    for (int week = 0; week < 3; week++) {
      flink.processElement1(
          new MonitorInput.Report(
              Observation.of(A, SEASON.period(week), week < 2 ? 100 : 300).withVersion(6), 0),
          0);
    }
    assertThat(output(AlarmRecord.class))
        .extracting(event -> event.getEvent() + " " + event.getRevision())
        .containsExactly("ONSET 0", "RETRACTED 0", "ONSET 1");
  }

  @Test
  void seriesWithoutATableAreReportedAfterAWhileAndThenHourly() {
    CalibrationReminder reminder = new CalibrationReminder();
    assertThat(
            LongStream.of(0, 10, 30, 40, 3700)
                .mapToObj(seconds -> reminder.check(3, 1000 * seconds)))
        .containsExactly(false, false, true, false, true);
    assertThat(reminder.check(0, 9_000_000)).isFalse();
  }

  @Test
  void aSeriesOwnTableWinsOverTheOneForAllUntilItIsRemoved() throws Exception {
    send(A, 0, 100, 100, 300);
    send(B, 0, 100, 100, 300);
    deliver(table(B, 300));
    deliver(table(SeriesId.ALL, 100));
    assertThat(events()).containsExactly("A ONSET 2024-W42");
    deliver(tombstone(B, 0));
    assertThat(events()).containsExactly("A ONSET 2024-W42", "B ONSET 2024-W42");
  }

  @Test
  void aRegionWithSettingsOfItsOwnIsNeverJudgedByTheTableForAll() throws Exception {
    send(SeriesId.of("Named"), 0, 100, 100, 300);
    deliver(table(SeriesId.ALL, 100));
    assertThat(events()).isEmpty();
    assertThat(shown(SeriesId.of("Named"))).isEqualTo("UNCALIBRATED");
  }

  @Test
  void theOldestValidDateDoesNotFailTheJob() throws Exception {
    flink.processElement1(
        new MonitorInput.Report(Observation.of(A, WeekSystem.ISO.week(1800, 2), 1), 0), 0);
    assertThat(shown(A)).isEqualTo("UNCALIBRATED");
  }

  @Test
  void stateIsNotRestoredUnderOtherSeasons() throws Exception {
    OperatorSubtaskState snapshot = checkpoint();
    flink.close();
    settings = "season: all";
    assertThatThrownBy(() -> start(snapshot))
        .rootCause()
        .hasMessageContaining("season 40-20")
        .hasMessageContaining("season 1-53");
    settings = "season: 40-20";
    start(snapshot);
  }

  @Test
  void aFullInboxIsJudgedBeforeTheCheckpoint() throws Exception {
    flink.close();
    parallelism = FlinkSettings.MAX_PARALLELISM;
    start(null);
    SeriesId own =
        IntStream.range(0, 100_000)
            .mapToObj(each -> SeriesId.of("R" + each))
            .filter(each -> KeyGroupRangeAssignment.assignToKeyGroup(each.key(), parallelism) == 0)
            .findFirst()
            .orElseThrow();
    deliver(table(own, 100));
    for (long bytes = 0; bytes < Runtime.getRuntime().maxMemory() / parallelism; bytes += 100) {
      send(own, 0, 100, 100, 300);
    }
    assertThat(Envelope.only(AlarmRecord.class, flink.extractOutputValues())).hasSize(1);
    assertThat(events()).containsExactly(own.region() + " ONSET 2024-W42");
  }

  @Test
  void aLargeDeliveryIsJudgedOnceItsFeedPauses() throws Exception {
    deliver(table(A, 100));
    for (int sent = 0; sent < MonitorOperator.LARGE_DELIVERY; sent += 2) {
      send(A, 0, 100, 100);
    }
    send(A, 2, 300);
    pass(MonitorOperator.PAUSE);
    assertThat(flink.extractOutputValues()).isEmpty();
    pass(MonitorOperator.PAUSE);
    assertThat(Envelope.only(AlarmRecord.class, flink.extractOutputValues())).hasSize(1);
    assertThat(events()).containsExactly("A ONSET 2024-W42");
  }

  @Test
  void aWaitCountsFromTheArrivalAndNotFromTheCheckpoint() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100);
    send(A, 2, 300, 300);
    pass(MonitorOptions.GAP_WAIT);
    assertThat(events()).containsExactly("A ONSET 2024-W42");
  }

  @Test
  void aPlanAloneLeavesNeitherTimerNorStatus() throws Exception {
    deliver(table(A, 100));
    assertThat(output(StatusRecord.class)).isEmpty();
    assertThat(flink.numProcessingTimeTimers()).isZero();
  }

  @Test
  void broadcastStateDoesNotGrowWithTheSeries() throws Exception {
    deliver(table(A, 100));
    long size = checkpoint().getManagedOperatorState().getStateSize();
    for (int series = 0; series < 20; series++) {
      deliver(table(SeriesId.of("R" + series), 100 + series % 2));
    }
    assertThat(checkpoint().getManagedOperatorState().getStateSize()).isEqualTo(size);
  }

  @Test
  void aPlanIsLetGoOnceANewerOneShowsThatItsRetentionHasPassed() {

    OwnedPlans plans = OwnedPlans.NONE.with(table(A, 100), MonitorOptions.RETENTION);
    Season later = SyntheticFeed.CALENDAR.season(2027, PeriodUnit.ISO_WEEK);
    for (int days : new int[] {300, 800}) {
      PlanEntry next =
          PlanEntry.ofSeason("A", later, new byte[] {1}, 0, now + Duration.ofDays(days).toMillis());
      assertThat(plans.with(next, MonitorOptions.RETENTION).seasons())
          .isEqualTo(days == 300 ? 2 : 1);
    }
  }

  @Test
  void aLaggingRegionGetsTheSameEventsAndHoldsNobodyUp() throws Exception {
    deliver(table(SeriesId.ALL, 100));
    send(B, 0, 100);
    send(A, 0, 100, 100, 300, 300);
    assertThat(events()).containsExactly("A ONSET 2024-W42");
    pass(Duration.ofDays(21));
    send(B, 1, 100, 300, 300);
    assertThat(events()).containsExactly("A ONSET 2024-W42", "B ONSET 2024-W42");
  }

  @Test
  void aRestoredOperatorGoesOnWithItsTablesWaitsAndEvents() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 300);
    flink.processElement1(
        new MonitorInput.Report(Observation.of(A, SEASON.period(2), 100).withVersion(1), 0), 0);
    OperatorSubtaskState snapshot = checkpoint();
    flink.close();
    start(snapshot);
    pass(MonitorOptions.GAP_WAIT);
    assertThat(events()).containsExactly("A RETRACTED 2024-W42");
  }

  @Test
  void aRetiredSeasonLeavesNoTimerAndItsRecordsAreRejected() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 100);
    checkpoint();
    assertThat(flink.numProcessingTimeTimers()).isOne();
    pass(Duration.ofDays(900));
    assertThat(flink.numProcessingTimeTimers()).isZero();
    assertThat(shown(A)).isEqualTo("NO_DATA");
    flink.processElement1(
        new MonitorInput.Report(Observation.of(A, SEASON.period(2), 777).withVersion(0, 41), 2), 0);
    assertThat(output(RejectedRecord.class))
        .singleElement()
        .satisfies(
            rejected -> {
              assertThat(rejected.getReason()).contains("2024-W42 is past its retention");
              assertThat(rejected.getOffset()).isEqualTo(41);
              assertThat(StandardCharsets.UTF_8.decode(rejected.getValue()).toString())
                  .contains("\"cases\":777");
            });
  }

  @Test
  void reannouncingRepeatsEventsAndRetractionsUnderTheirOwnIds() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 300);
    flink.processElement1(
        new MonitorInput.Report(Observation.of(A, SEASON.period(1), 300).withVersion(1), 0), 0);
    pass(MonitorOptions.GAP_WAIT);
    flink.processElement2(new MonitorInput.Reannounce(now - Duration.ofDays(1).toMillis()), 0);
    assertThat(events()).hasSize(3);
    flink.processElement2(new MonitorInput.Reannounce(now), 0);
    List<AlarmRecord> records = output(AlarmRecord.class);
    assertThat(records.subList(3, records.size())).isEqualTo(records.subList(1, 3));
  }

  @Test
  void aNewPlanForAllIsSpreadOverCheckpointsAndSurvivesARestore() throws Exception {
    flink.close();
    // Each series seems to take six seconds.
    clock = new TurnedClock(Instant.EPOCH, Duration.ofSeconds(6));
    start(null);
    for (int series = 0; series < 10; series++) {
      send(SeriesId.of("R" + series), 0, 100, 100, 300);
    }
    checkpoint();
    deliver(table(SeriesId.ALL, 100));
    OperatorSubtaskState snapshot = checkpoint();
    assertThat(Envelope.only(AlarmRecord.class, flink.extractOutputValues())).hasSize(3);
    flink.close();
    start(snapshot);
    for (int checkpoint = 0; checkpoint < 3; checkpoint++) {
      checkpoint();
    }
    assertThat(events()).hasSize(7).doesNotHaveDuplicates();
  }

  private void start(OperatorSubtaskState snapshot) throws Exception {
    flink =
        new KeyedTwoInputStreamOperatorTestHarness<>(
            new MonitorOperator(Settings.of(SpecText.fromYaml(settings), clock), null, null),
            MonitorInput::key,
            null,
            Types.STRING,
            parallelism,
            parallelism,
            0);
    flink.setup(
        RecordCodec.TYPE.createSerializer(flink.getExecutionConfig().getSerializerConfig()));
    flink.setProcessingTime(now);
    if (snapshot != null) {
      flink.initializeState(snapshot);
    }
    flink.open();
  }

  private PlanEntry table(SeriesId series, double before) {
    return table(series, before, 0, now);
  }

  private static PlanEntry table(SeriesId series, double before, int partition, long writtenAt) {
    return new PlanDecoder(null)
        .entry(
            null,
            new RecordWriter(RecordFormat.AVRO)
                .write(Tables.record(series, SEASON, before, 2.2 * before)),
            partition,
            writtenAt);
  }

  private PlanEntry tombstone(SeriesId series, int partition) {
    return new PlanDecoder(null).entry(table(series, 100).key(), null, partition, now);
  }

  private void deliver(PlanEntry entry) throws Exception {
    if (entry.isForManySeries()) {
      flink.processElement2(new MonitorInput.Plan(entry), 0);
    } else {
      flink.processElement1(new MonitorInput.Plan(entry), 0);
    }
  }

  private OperatorSubtaskState checkpoint() throws Exception {
    flink.prepareSnapshotPreBarrier(++checkpoints);
    return flink.snapshot(checkpoints, 0);
  }

  private void send(SeriesId series, int firstWeek, double... cases) throws Exception {
    for (int i = 0; i < cases.length; i++) {
      flink.processElement1(
          new MonitorInput.Report(
              Observation.of(series, SEASON.period(firstWeek + i), cases[i]), 0),
          0);
    }
  }

  private void pass(Duration time) throws Exception {
    now += time.toMillis();
    flink.setProcessingTime(now);
  }

  private List<String> events() throws Exception {
    return output(AlarmRecord.class).stream()
        .map(event -> event.getRegion() + " " + event.getEvent() + " " + event.getPeriod())
        .toList();
  }

  private String shown(SeriesId series) throws Exception {
    return output(StatusRecord.class).stream()
        .filter(status -> status.getRegion().equals(series.region()))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .getState();
  }

  /** What a reader sees after the next checkpoint. */
  private <T> List<T> output(Class<T> type) throws Exception {
    checkpoint();
    return flink.extractOutputValues().stream()
        .map(Envelope::record)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
