package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What operators do by mistake, on a real broker. */
class OperatorMistakesIT {
  private static final SeriesId A = SeriesId.of("A");

  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void aStartWithoutStateGoesOnFromTheAlarmTopicAndASecondRunIsRefused() {
    Pipeline pipeline = pipeline("stateless", "");
    pipeline.publish(SyntheticFeed.of(3, 2021, 2024, 1));
    pipeline.command("calibrate", "--from-season", 2023);
    Pipeline elsewhere =
        pipeline.with(
            "flink: {parallelism: 3, stateDirectory: '" + scratch.resolve("elsewhere") + "'}");
    SeriesId series = SeriesId.of("Region 0");
    List<AlarmRecord> before;
    AlarmRecord early;
    try (DetectionJob job = pipeline.start()) {
      pipeline.awaitCaughtUp();
      pipeline.send(series, 5, 40);
      early =
          await()
              .atMost(PATIENCE)
              .until(() -> onsetsOf(pipeline, 5), found -> !found.isEmpty())
              .get(0);
      pipeline.send(series, 5, 10);

      CommandRun second = elsewhere.attempt("run");
      assertThat(second.status()).isOne();
      assertThat(second.err()).contains("another detection job is running for the group stateless");
      assertThat(job.lastFailure()).isEmpty();
      pipeline.finish(job);
      before = pipeline.alarms();
    }
    assertThat(before).extracting(AlarmRecord::getRetracts).contains(early.getId());

    try (DetectionJob job = elsewhere.start()) {
      assertThat(job.state().restoredFrom()).isNull();
      int statuses = pipeline.statuses().size();
      await().atMost(PATIENCE).until(() -> pipeline.statuses().size() >= statuses + 3);
      assertThat(pipeline.alarms()).hasSameSizeAs(before);
      pipeline.send(series, 5, 40);
      await().atMost(PATIENCE).until(() -> onsetsOf(pipeline, 5).size() == 2);
    }
    assertThat(onsetsOf(pipeline, 5)).extracting(AlarmRecord::getRevision).containsExactly(0, 1);
    assertThat(pipeline.alarms())
        .extracting(record -> record.getId() + record.getRevision())
        .doesNotHaveDuplicates();
  }

  @Test
  void aJobAbortsWhatItsFirstReleaseLeftOpenAndTouchesNoOtherJobs() {
    Pipeline flu = pipeline("flu", Pipeline.GIVEN_MODEL);
    Pipeline other = pipeline("flu2", "");
    List<KafkaProducer<byte[], byte[]>> others =
        Stream.of("flu2-0-0", "flu2-:-0-0", "flu-1-0-0", "flu-b-:-0-0")
            .map(id -> other.openTransaction(id, Topic.REJECTED))
            .toList();
    flu.command("calibrate", "--from-season", 2024);
    flu.runToEnd();
    for (KafkaProducer<byte[], byte[]> producer : others) {
      try (producer) {
        producer.commitTransaction();
      }
    }
    try (KafkaProducer<byte[], byte[]> killed = flu.openTransaction("flu-1-0", Topic.ALARMS);
        DetectionJob job =
            flu.with("flink: {stateDirectory: '" + scratch.resolve("anew") + "'}").start()) {
      flu.send(A, 0, 300);
      flu.awaitAlarms("A", 1);
      assertThatThrownBy(killed::commitTransaction).isInstanceOf(KafkaException.class);
      assertThat(job.lastFailure()).isEmpty();
    }
  }

  @Test
  void straysMovedTablesAndMisspeltRegionsAreAllPutRight() throws Exception {
    Pipeline pipeline = pipeline("strays", Pipeline.GIVEN_MODEL + "kafka: {partitions: 1}");
    pipeline.command(
        "calibrate",
        "--from-season",
        2024,
        "--set",
        "model.before=1000",
        "--set",
        "model.during=2200");
    try (Admin admin = Admin.create(pipeline.settings().kafka().clientProperties())) {
      admin.createPartitions(Map.of("strays.tables", NewPartitions.increaseTo(7))).all().get();
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  admin
                          .describeTopics(List.of("strays.tables"))
                          .allTopicNames()
                          .get()
                          .get("strays.tables")
                          .partitions()
                          .size()
                      == 7);
    }
    pipeline.command("calibrate", "--from-season", 2024);
    List<Observation> feed =
        new ArrayList<>(List.of(Observation.of(A, WeekSystem.ISO.week(2024, 41), 100)));
    IntStream.range(0, 4)
        .forEach(
            week ->
                feed.add(
                    Observation.of(
                        A, WeekSystem.MMWR.week(2024, 40 + week), week < 3 ? 100 : 300)));
    pipeline.publish(feed);
    pipeline.send(SeriesId.of("Stutgart"), 0, 300);
    try (DetectionJob job = pipeline.start()) {
      pipeline.awaitAlarms("A", 1);
      pipeline.awaitAlarms("Stutgart", 1);
      assertThat(pipeline.attempt("remove", "stutgart").err())
          .contains("holds no count of 'stutgart', but of 'Stutgart'");
      pipeline.command("remove", "Stutgart");
      pipeline.finish(job);
    }
    assertThat(StandingEvents.of(pipeline.alarms()))
        .extracting(record -> record.getRegion() + " " + record.getDate())
        .containsExactly("A 2024-10-26");
    assertThat(pipeline.command("alarms", "--status").out())
        .contains("2024-10-26")
        .doesNotContain("Stutgart");
    assertThat(pipeline.command("calibrate", "--from-season", 2024, "--alpha", 0.01).err())
        .contains("Change: A: new table")
        .doesNotContain("Stutgart");
  }

  @Test
  void calibrateSaysWhatItChangesAndWritesNothingElse() {
    Pipeline pipeline = pipeline("changes", "");
    pipeline.publish(SyntheticFeed.of(2, 2021, 2024, 1));
    pipeline.command("calibrate", "--alpha", 0.01);
    try (Brokers brokers = Brokers.connect(pipeline.settings().kafka())) {
      Map<Integer, Long> ends = brokers.ends(Topic.TABLES);
      // A large topic is calibrated in batch mode, which must give the same tables.
      assertThat(
              pipeline
                  .with("flink: {config: {execution.runtime-mode: BATCH}}")
                  .command("calibrate", "--alpha", 0.01)
                  .err())
          .contains("Nothing has changed");
      assertThat(pipeline.command("calibrate", "--dry-run").err())
          .contains(
              "Region 0; Region 1: alpha from 0.01 to 0.05",
              "the wave watch: alpha from 0.01 to 0.05",
              "Would write 5 tables");
      assertThat(brokers.ends(Topic.TABLES)).isEqualTo(ends);
    }
  }

  @Test
  void publishWarnsOfAnOlderFileUnlessItHasItsOwnDate() throws IOException {
    Pipeline pipeline = pipeline("older", "");
    Path older =
        Files.writeString(
            scratch.resolve("older.csv"), "region,week,cases\nA,2024-W41,5\nA,2024-W42,3\n");
    Path newer =
        Files.writeString(
            scratch.resolve("newer.csv"),
            "region,week,cases\nA,2024-W41,5\nA,2024-W42,9\nA,2024-W43,4\n");
    pipeline.command("publish", older);
    assertThat(pipeline.command("publish", newer).err()).doesNotContain("older than");
    assertThat(pipeline.command("publish", older, "--reported-at", "2024-10-21").err())
        .doesNotContain("older than");
    assertThat(pipeline.command("publish", older).err())
        .contains("the topic reaches 2024-W43, and the file overwrites 1 of its counts, for A");
  }

  @Test
  void aJobThatCannotWorkExitsAndAForgottenCalibrationIsNamed() throws Exception {
    Pipeline pipeline =
        pipeline(
            "hopeless",
            "flink: {parallelism: 1, config: {restart-strategy.type: fixed-delay,"
                + " restart-strategy.fixed-delay.attempts: 1000}}");
    // A transaction marker fits into 90 bytes, and no status does.
    try (Admin admin = Admin.create(pipeline.settings().kafka().clientProperties())) {
      admin
          .incrementalAlterConfigs(
              Map.of(
                  new ConfigResource(ConfigResource.Type.TOPIC, "hopeless.status"),
                  List.of(
                      new AlterConfigOp(
                          new ConfigEntry("max.message.bytes", "90"), AlterConfigOp.OpType.SET))))
          .all()
          .get();
    }
    pipeline.send(A, 0, 300);
    CommandRun run = pipeline.attempt("run");
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .contains(
            "NO ALARM can be raised. Run: epionset calibrate", "fails each time that it restarts");
  }

  private static List<AlarmRecord> onsetsOf(Pipeline pipeline, int week) {
    return pipeline.alarms().stream()
        .filter(
            record ->
                record.getEvent().equals("ONSET")
                    && record.getDate().equals(Pipeline.SEASON.period(week).lastDay()))
        .toList();
  }

  private static Pipeline pipeline(String name, String yaml) {
    return Pipeline.create(broker.address(), scratch, name, yaml);
  }
}
