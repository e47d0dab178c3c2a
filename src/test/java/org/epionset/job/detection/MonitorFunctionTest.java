package org.epionset.job.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.co.CoBroadcastWithKeyedOperator;
import org.apache.flink.streaming.util.KeyedBroadcastOperatorTestHarness;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.calendar.WeekSystem;
import org.epionset.config.Settings;
import org.epionset.config.SpecText;
import org.epionset.job.state.PlanStore;
import org.epionset.job.state.RecordCodec;
import org.epionset.monitor.Deadlines;
import org.epionset.monitor.MonitorOptions;
import org.epionset.series.Counting;
import org.epionset.series.Observation;
import org.epionset.series.SeriesId;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.epionset.wire.Envelope;
import org.epionset.wire.TableCodec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MonitorFunctionTest {
  private static final Season SEASON = SyntheticFeed.CALENDAR.season(2024, PeriodUnit.ISO_WEEK);
  private static final SeriesId A = SeriesId.of("A");
  private static final SeriesId B = SeriesId.of("B");

  private KeyedBroadcastOperatorTestHarness<String, Intake, TableUpdate, Envelope<?>> flink;
  private long now = Instant.parse("2024-10-22T00:00:00Z").toEpochMilli();
  private long offset;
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
  void aWakeUpThatOvertakesItsTableWaitsForIt() throws Exception {
    TableUpdate.Assign table = table(A, 100);
    flink.processElement(new Intake.Wake("A", 0, table.offset()), 0);
    send(A, 0, 100, 100, 300);
    pass(Duration.ofSeconds(1));
    flink.processBroadcastElement(table, 0);
    assertThat(events()).isEmpty();
    pass(Duration.ofSeconds(1));
    assertThat(events()).containsExactly("A ONSET 2024-W42");
    assertThat(flink.numProcessingTimeTimers()).isOne();
  }

  @Test
  void aSeriesOwnTableWinsOverTheOneForAllUntilItIsRemoved() throws Exception {
    send(A, 0, 100, 100, 300);
    send(B, 0, 100, 100, 300);
    TableUpdate.Assign own = table(B, 300);
    deliver(own);
    deliver(table(SeriesId.ALL, 100));
    assertThat(events()).containsExactly("A ONSET 2024-W42");
    deliver(new TableUpdate.Remove(own.key(), 0, offset++));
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
    flink.processElement(
        new Intake.Report(Observation.of(A, WeekSystem.ISO.week(1800, 2), 1), 0), 0);
    assertThat(shown(A)).isEqualTo("UNCALIBRATED");
  }

  @Test
  void stateIsNotRestoredUnderOtherSeasons() throws Exception {
    OperatorSubtaskState snapshot = flink.snapshot(1, 0);
    flink.close();
    settings = "season: all";
    assertThatThrownBy(() -> start(snapshot))
        .rootCause()
        .hasMessageContaining("season 40-20")
        .hasMessageContaining("season 1-53");
  }

  @Test
  void equalTablesAreStoredOnceAndReplacedOnesLetGo() throws Exception {
    deliver(table(A, 100));
    deliver(table(B, 100));
    assertThat(storedTables()).isOne();
    deliver(table(A, 120));
    assertThat(storedTables()).isEqualTo(2);
    deliver(table(B, 120));
    assertThat(storedTables()).isOne();
    pass(Duration.ofDays(800));
    Season later = SyntheticFeed.CALENDAR.season(2027, PeriodUnit.ISO_WEEK);
    for (SeriesId series : List.of(A, B)) {
      deliver(
          TableUpdate.Assign.of(
              Tables.record(series, later, 90, 200), new TableCodec(), 0, offset++, now));
    }
    assertThat(storedTables()).isOne();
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
    flink.processElement(
        new Intake.Report(Observation.of(A, SEASON.period(2), 100).withVersion(1), 0), 0);
    OperatorSubtaskState snapshot = flink.snapshot(1, 0);
    flink.close();
    start(snapshot);
    pass(MonitorOptions.GAP_WAIT);
    assertThat(events()).containsExactly("A RETRACTED 2024-W42");
  }

  @Test
  void aRetiredSeasonLeavesNoTimerAndItsRecordsAreRejected() throws Exception {
    deliver(table(A, 100));
    send(A, 0, 100, 100, 100);
    assertThat(flink.numProcessingTimeTimers()).isOne();
    pass(Duration.ofDays(900));
    assertThat(flink.numProcessingTimeTimers()).isZero();
    assertThat(shown(A)).isEqualTo("NO_DATA");
    flink.processElement(
        new Intake.Report(Observation.of(A, SEASON.period(2), 777).withVersion(0, 41), 2), 0);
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
    flink.processElement(
        new Intake.Report(Observation.of(A, SEASON.period(1), 300).withVersion(1), 0), 0);
    pass(MonitorOptions.GAP_WAIT);
    flink.processBroadcastElement(
        new TableUpdate.Reannounce(now - Duration.ofDays(1).toMillis()), 0);
    assertThat(events()).hasSize(3);
    flink.processBroadcastElement(new TableUpdate.Reannounce(now), 0);
    List<AlarmRecord> records = output(AlarmRecord.class);
    assertThat(records.subList(3, records.size())).isEqualTo(records.subList(1, 3));
  }

  private void start(OperatorSubtaskState snapshot) throws Exception {
    MonitorFunction function = new MonitorFunction(Settings.of(SpecText.fromYaml(settings)), null);
    flink =
        new KeyedBroadcastOperatorTestHarness<>(
            new CoBroadcastWithKeyedOperator<>(function, List.of(PlanStore.states())),
            Intake::key,
            Types.STRING,
            1,
            1,
            0);
    flink.setup(
        RecordCodec.TYPE.createSerializer(flink.getExecutionConfig().getSerializerConfig()));
    flink.setProcessingTime(now);
    if (snapshot != null) {
      flink.initializeState(snapshot);
    }
    flink.open();
  }

  private TableUpdate.Assign table(SeriesId series, double before) {
    return TableUpdate.Assign.of(
        Tables.record(series, SEASON, before, 2.2 * before), new TableCodec(), 0, offset++, now);
  }

  private void deliver(TableUpdate.Change change) throws Exception {
    flink.processBroadcastElement(change, 0);
    flink.processElement(new Intake.Wake(change.owner(), change.partition(), change.offset()), 0);
  }

  private void send(SeriesId series, int firstWeek, double... cases) throws Exception {
    for (int i = 0; i < cases.length; i++) {
      flink.processElement(
          new Intake.Report(Observation.of(series, SEASON.period(firstWeek + i), cases[i]), 0), 0);
    }
  }

  private void pass(Duration time) throws Exception {
    now += time.toMillis();
    flink.setProcessingTime(now);
  }

  /** How many tables a restore would find. */
  private int storedTables() throws Exception {
    flink.snapshot(offset, 0);
    return new PlanStore(
            flink.getOperator().getOperatorStateBackend(),
            new Deadlines(MonitorOptions.of(Counting.USUAL)))
        .size();
  }

  private List<String> events() {
    return output(AlarmRecord.class).stream()
        .map(event -> event.getRegion() + " " + event.getEvent() + " " + event.getPeriod())
        .toList();
  }

  private String shown(SeriesId series) {
    return output(StatusRecord.class).stream()
        .filter(status -> status.getRegion().equals(series.region()))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .getState();
  }

  private <T> List<T> output(Class<T> type) {
    return flink.extractOutputValues().stream()
        .map(Envelope::record)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
