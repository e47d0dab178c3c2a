package org.epionset.program.job.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.epionset.edge.config.Settings;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The area stage's waits, restores and work. */
class AreaOperatorTest {
  private static final Period FIRST = WeekSystem.ISO.week(2024, 40);

  @TempDir private Path folder;
  private KeyedOneInputStreamOperatorTestHarness<String, MonitorInput, MonitorInput> flink;
  private Settings settings;
  private long now = Instant.parse("2024-10-22T00:00:00Z").toEpochMilli();
  private long checkpoints;

  @AfterEach
  void stop() throws Exception {
    flink.close();
  }

  @Test
  void aCompletePeriodIsPassedOnAtOnceWithItsSumsFirst() throws Exception {
    startWithFirstWeek(2);

    send("R0", 1, 10);
    assertThat(output()).isEmpty();
    send("R1", 1, 20);

    List<MonitorInput> passed = output();
    assertThat(passed.subList(0, 3))
        .allMatch(MonitorInput.Area.class::isInstance)
        .extracting(MonitorInput::key)
        .containsExactlyInAnyOrder("All", "R0", "R1");
    assertThat(passed.subList(3, passed.size()))
        .allMatch(MonitorInput.Report.class::isInstance)
        .extracting(MonitorInput::key)
        .containsExactly("R0", "R1");
  }

  @Test
  void aLateMemberHoldsUpItsAreaForTheStatedTimeAndForOnePeriodOnly() throws Exception {
    startWithFirstWeek(2);

    send("R0", 1, 10);
    assertThat(after(Duration.ofMinutes(9))).isEmpty();
    assertThat(after(Duration.ofMinutes(1))).extracting(MonitorInput::key).contains("All", "R0");
    send("R0", 2, 10);

    assertThat(output()).extracting(MonitorInput::key).contains("All", "R0");
  }

  @Test
  void aHeldReportOutlastsARestoreAndTheRemovalOfTheTable() throws Exception {
    startWithFirstWeek(2);
    send("R0", 1, 10);

    restart(settings);
    assertThat(output()).isEmpty();
    restart(Settings.of(Spec.EMPTY));

    assertThat(output())
        .singleElement()
        .extracting(MonitorInput::submission)
        .isEqualTo(report("R0", 1, 10));
    assertThat(flink.numKeyedStateEntries()).isZero();
  }

  @Test
  void membersThatTrickleInOneByOneCauseABoundedNumberOfUpdatesEach() throws Exception {
    int members = 300;
    startWithFirstWeek(members);

    int updates = 0;
    for (int member = 0; member < members; member++) {
      send("R" + member, 1, 80 + 37 * member % 41);
      updates += after(Duration.ofMinutes(11)).size();
    }

    // A new rest for every member after every record would be 45,000.
    assertThat(updates).isBetween(2 * members, 15 * members);
  }

  @Test
  void quartersPastTheirRetentionLeaveTheStateAndTheSumsGoOn() throws Exception {
    startWithFirstWeek(2);
    long[] sizes = new long[10];
    for (int week = 1; week < 52 * sizes.length; week++) {
      send("R0", week, 10);
      send("R1", week, 20);
      assertThat(after(Duration.ofDays(7))).extracting(MonitorInput::key).contains("All");
      sizes[week / 52] =
          Math.max(
              sizes[week / 52],
              flink.snapshot(++checkpoints, 0).getManagedKeyedState().getStateSize());
    }

    assertThat(sizes[9]).isCloseTo(sizes[5], withinPercentage(5));
    send("R0", 0, 99);
    assertThat(output()).singleElement().isInstanceOf(MonitorInput.Report.class);
  }

  private void startWithFirstWeek(int members) throws Exception {
    Path table =
        Files.write(
            folder.resolve("regions.csv"),
            Stream.concat(
                    Stream.of("region,parent"),
                    IntStream.range(0, members).mapToObj(member -> "R" + member + ",All"))
                .toList());
    settings =
        Settings.of(
            Spec.EMPTY.with("feed", Map.of("regions", table.toString(), "areaWait", "10m")));
    start(settings, null);
    for (int member = 0; member < members; member++) {
      send("R" + member, 0, 100);
    }
    assertThat(output()).isEmpty();
    assertThat(after(MonitorOptions.GAP_WAIT)).hasSize(2 * members + 1);
  }

  private void restart(Settings changed) throws Exception {
    flink.prepareSnapshotPreBarrier(++checkpoints);
    OperatorSubtaskState snapshot = flink.snapshot(checkpoints, 0);
    flink.close();
    start(changed, snapshot);
  }

  private void start(Settings given, OperatorSubtaskState snapshot) throws Exception {
    flink =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new AreaOperator(given, false), new FamilyKey(given.hierarchy()), Types.STRING);
    flink.setup(
        MonitorInput.TYPE.createSerializer(flink.getExecutionConfig().getSerializerConfig()));
    flink.setProcessingTime(now);
    if (snapshot != null) {
      flink.initializeState(snapshot);
    }
    flink.open();
  }

  private static Observation report(String region, int week, double cases) {
    return Observation.of(SeriesId.of(region), FIRST.plus(week), cases);
  }

  private void send(String region, int week, double cases) throws Exception {
    flink.processElement(new MonitorInput.Report(report(region, week, cases), 0), 0);
  }

  private List<MonitorInput> after(Duration time) throws Exception {
    flink.prepareSnapshotPreBarrier(++checkpoints);
    now += time.toMillis();
    flink.setProcessingTime(now);
    return output();
  }

  /** What is passed on by the next checkpoint, and was not asked for before. */
  private List<MonitorInput> output() throws Exception {
    flink.prepareSnapshotPreBarrier(++checkpoints);
    List<MonitorInput> passed = flink.extractOutputValues();
    flink.getOutput().clear();
    return passed;
  }
}
