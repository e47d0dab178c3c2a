package org.epionset.program.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.DeployedPlans;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.SingleObject;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.plugin.plan.SharedPlan;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both jobs on a real broker. */
class KafkaPipelineIT {
  private static final List<Observation> FEED = SyntheticFeed.of(7, 2019, 2022, 1);

  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;
  private static Path file;

  @BeforeAll
  static void start() {
    broker =
        EmbeddedBroker.start(
            scratch.resolve("kafka"),
            EmbeddedBroker.freePort(),
            Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "200"));
    file = SyntheticFeed.write(FEED, scratch.resolve("feed.csv"));
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @ParameterizedTest
  @CsvSource({"1, avro, heap", "3, json, rocksdb"})
  void countsBeforeTheirTablesEndInTheEventsOfTheFile(
      int parallelism, String format, String backend) {
    Pipeline pipeline =
        pipeline(
            "same" + parallelism,
            "{kafka: {format: %s}, flink: {parallelism: %d, stateBackend: %s}}"
                .formatted(format, parallelism, backend));
    try (TopicWriter publisher = pipeline.publisher()) {
      publisher.send(null, "{\"region\": \"Region 1\", \"cases\"".getBytes(UTF_8));
      publisher.send(
          null,
          "{\"region\": \"Region 1\", \"date\": \"2096-01-01\", \"cases\": 9}".getBytes(UTF_8));
      publisher.send("Region 1".getBytes(UTF_8), null);
    }
    pipeline.command("publish", file);
    try (DetectionJob job = pipeline.start()) {
      pipeline.awaitCaughtUp();
      await().atMost(PATIENCE).until(() -> !pipeline.statuses().isEmpty());
      assertThat(pipeline.statuses())
          .extracting(StatusRecord::getState)
          .containsOnly("UNCALIBRATED");
      assertThat(pipeline.alarms()).isEmpty();
      pipeline.command("calibrate", "--from-season", 2021);
      pipeline.finish(job);
    }
    String fromFile =
        pipeline.command("detect", file, "--from-season", 2021, "--format", "csv").out();
    assertThat(fromFile.lines().filter(line -> line.contains(",ONSET,")))
        .hasSizeGreaterThanOrEqualTo(14);
    assertThat(fromFile).contains(",RISE,", ",FALL,");
    assertThat(pipeline.command("alarms", "--format", "csv").out()).isEqualTo(fromFile);
    assertThat(pipeline.alarms()).hasSameSizeAs(pipeline.standing());
    assertThat(pipeline.rejections())
        .extracting(RejectedRecord::getReason)
        .satisfiesExactlyInAnyOrder(
            reason -> assertThat(reason).contains("not valid JSON"),
            reason -> assertThat(reason).contains("in the future"),
            reason -> assertThat(reason).contains("no value"));
  }

  @Test
  void anOlderVintageAndThenTheNewerEndInTheEventsOfTheNewerAlone() {
    Random random = new Random(2);
    List<Observation> provisional = new ArrayList<>();
    FEED.subList(0, FEED.size() - 7 * 12)
        .forEach(
            each ->
                provisional.add(
                    Observation.of(
                        each.series(),
                        each.period(),
                        Math.rint(each.cases() * 2 * random.nextDouble()))));
    Path older = SyntheticFeed.write(provisional, scratch.resolve("older.csv"));
    Pipeline pipeline = pipeline("vintages", "");
    pipeline.command("calibrate", file, "--from-season", 2021);
    pipeline.command("publish", older, "--reported-at", "2023-02-24");
    // A second job resumes from the first one's last checkpoint.
    try (DetectionJob job = pipeline.start()) {
      pipeline.awaitCaughtUp();
      await().atMost(PATIENCE).until(() -> !pipeline.alarms().isEmpty());
      assertThat(job.state().restoredFrom()).isNull();
    }
    pipeline.command("publish", file, "--reported-at", "2023-06-02");
    pipeline.command("publish", older, "--reported-at", "2023-02-24");
    try (DetectionJob job = pipeline.start()) {
      assertThat(job.state().restoredFrom()).isNotNull();
      pipeline.finish(job);
    }
    assertThat(pipeline.alarms()).extracting(AlarmRecord::getEvent).contains("RETRACTED");
    assertThat(pipeline.alarms())
        .extracting(event -> event.getId() + event.getRevision())
        .doesNotHaveDuplicates();
    assertThat(claims(pipeline.command("alarms", "--format", "csv")))
        .isEqualTo(
            claims(pipeline.command("detect", file, "--from-season", 2021, "--format", "csv")));
  }

  @Test
  void aGivenModelServesNewRegionsAndANewTableTakesEffectWithoutARestart() {
    Pipeline pipeline =
        pipeline(
            "given",
            Pipeline.GIVEN_MODEL + "regions: {Big: {model: {before: 1000, during: 2200}}}");
    pipeline.command("calibrate", "--from-season", 2024);
    try (DetectionJob job = pipeline.start()) {
      sendJson(pipeline, "<b>x</b>", "2024-10-05", 300);
      sendJson(pipeline, "Big", "2024-10-06", 300);
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(StandingEvents.of(pipeline.alarms()))
                      .extracting(AlarmRecord::getRegion)
                      .containsExactly("<b>x</b>"));
      pipeline
          .with("regions: {Big: {model: {before: 50, during: 200}}}")
          .command("calibrate", "--from-season", 2024);
      pipeline.finish(job);
    }
    assertThat(StandingEvents.of(pipeline.alarms()))
        .extracting(AlarmRecord::getRegion)
        .containsExactly("<b>x</b>", "Big");
  }

  @Test
  void reannouncingRecoversAlarmsThatAnOutagePastTheTransactionTimeoutLost() throws Exception {
    Pipeline pipeline =
        pipeline(
            "outage",
            Pipeline.GIVEN_MODEL + "kafka: {transactionTimeout: 8s}\nflink: {parallelism: 1}");
    pipeline.command("calibrate", "--from-season", 2024);
    sendJson(pipeline, "A", "2024-10-06", 300);
    // A savepoint commits nothing, and with the pause no checkpoint follows it.
    Pipeline stalled = pipeline.with("flink: {config: {execution.checkpointing.min-pause: 100 d}}");
    Path savepoint;
    try (Admin admin = Admin.create(pipeline.settings().kafka().clientProperties())) {
      try (DetectionJob job = stalled.start()) {
        savepoint = pipeline.savepointsUntil(job, () -> uncommittedAlarms(admin) > 0);
      }
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  admin.listTransactions().all().get().stream()
                      .noneMatch(
                          each ->
                              each.transactionalId().startsWith("outage")
                                  && each.state() == TransactionState.ONGOING));
    }
    try (DetectionJob job = DetectionJob.startEmbedded(pipeline.settings(), savepoint)) {
      sendJson(pipeline, "B", "2024-10-06", 300);
      await().atMost(PATIENCE).until(() -> !pipeline.alarms().isEmpty());
      assertThat(pipeline.alarms()).extracting(AlarmRecord::getRegion).containsExactly("B");
      pipeline.command("reannounce");
      pipeline.finish(job);
    }
    assertThat(StandingEvents.of(pipeline.alarms()))
        .extracting(AlarmRecord::getRegion)
        .containsExactly("A", "B");
  }

  @Test
  void anUpgradedDeploymentKeepsItsSeasonUntilItIsToldOtherwise() throws IOException {
    Pipeline pipeline = pipeline("upgraded", "");
    pipeline.publish(YearRound.of(SeriesId.of("A"), 5 * 52, YearRound.peaking(30), 30));
    byte[] key = "2022/ISO_WEEK/Region 0".getBytes(UTF_8);
    try (TopicWriter tables = new TopicWriter(pipeline.settings().kafka(), Topic.TABLES)) {
      tables.send(key, Files.readAllBytes(ReleasedFiles.ALL.resolve("1.0.0/tables/quickest.avro")));
    }
    assertThat(pipeline.command("calibrate").err())
        .contains("Keeping the season 40-20", "40-20 misses");
    assertThat(
            ((SharedPlan) DeployedPlans.read(pipeline.settings()).content("waves"))
                .start()
                .keptSeason())
        .isEqualTo("40-20");
    assertThat(pipeline.command("calibrate", "--season", "auto").err())
        .contains("a season of weeks 12-44")
        .doesNotContain("Keeping");
  }

  @Test
  void aLaterWindowOfRunningTotalsWithdrawsNothing() throws IOException {
    Pipeline pipeline = pipeline("window", "");
    Path totals =
        Files.writeString(
            scratch.resolve("totals.csv"), "region,week,cases\nA,2024-W41,500\nA,2024-W42,530\n");
    pipeline.command("publish", totals, "--cumulative");
    assertThat(
            TopicReader.readAll(
                pipeline.settings().kafka(),
                Topic.OBSERVATIONS,
                new SingleObject<>(new ObservationRecord())::decode))
        .extracting(ObservationRecord::getCases)
        .containsExactly(30.0);
  }

  @Test
  void topicsThatWouldLoseRecordsAreNamed() throws Exception {
    Pipeline pipeline = pipeline("fit", "");
    assertThat(pipeline.command("topics", "--check").out().lines())
        .hasSize(6)
        .allMatch(line -> line.endsWith("in order"));
    try (Admin admin = Admin.create(pipeline.settings().kafka().clientProperties())) {
      admin
          .createTopics(
              List.of(
                  new NewTopic("unfit.observations", 1, (short) 1),
                  new NewTopic("unfit.tables", 1, (short) 1),
                  new NewTopic("brief.observations", 1, (short) 1)
                      .configs(Map.of("retention.ms", Long.toString(7 * 366 * 86_400_000L)))))
          .all()
          .get();
    }
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> {
              CommandRun run = pipeline.attempt("topics", "--check", "--prefix", "unfit");
              assertThat(run.status()).isOne();
              assertThat(run.out())
                  .contains(
                      "unfit.observations: retention.ms keeps 7 days",
                      "unfit.tables: cleanup.policy is delete",
                      "unfit.alarms: it does not exist");
            });
    assertThat(pipeline.command("topics", "--prefix", "brief").out())
        .contains("brief.observations: in order; the fit reads up to ten earlier seasons");
  }

  @Test
  void aJobThatCouldNotWorkIsRefusedBeforeItStarts() {
    Pipeline pipeline = pipeline("refused", "");
    assertThat(pipeline.attempt("run", "--prefix", "absent").err())
        .contains("the topic absent.observations does not exist", "epionset topics");
    assertThat(pipeline.attempt("run", "--set", "kafka.transactionTimeout=1h").err())
        .contains("transaction.max.timeout.ms is 900000");
    assertThat(pipeline.attempt("run", "--set", "flink.checkpointInterval=10m").err())
        .contains("at least twice the checkpoint interval");
    assertThat(pipeline.attempt("calibrate", "--watches", "season").err())
        .contains("no table was written");
    CommandRun unreachable =
        pipeline.attempt(
            "run",
            "--brokers",
            "127.0.0.1:" + EmbeddedBroker.freePort(),
            "--set",
            "kafka.connectTimeout=1s");
    assertThat(unreachable.status()).isOne();
    assertThat(unreachable.err().lines()).singleElement().asString().contains("did not answer");
  }

  private static long uncommittedAlarms(Admin admin) throws Exception {
    Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
    IntStream.range(0, 3)
        .forEach(
            partition ->
                partitions.put(
                    new TopicPartition("outage.alarms", partition), OffsetSpec.latest()));
    return admin.listOffsets(partitions).all().get().values().stream()
        .mapToLong(end -> end.offset())
        .sum();
  }

  /** Region, season, event, date and id. */
  private static List<String> claims(CommandRun csv) {
    return csv.out()
        .lines()
        .map(line -> String.join(",", List.of(line.split(",", 6)).subList(0, 5)))
        .toList();
  }

  private static void sendJson(Pipeline pipeline, String region, String date, int cases) {
    try (TopicWriter publisher = pipeline.publisher()) {
      publisher.send(
          null,
          "{\"region\":\"%s\",\"date\":\"%s\",\"cases\":%d}"
              .formatted(region, date, cases)
              .getBytes(UTF_8));
    }
  }

  private static Pipeline pipeline(String name, String yaml) {
    return Pipeline.create(broker.address(), scratch, name, yaml);
  }
}
