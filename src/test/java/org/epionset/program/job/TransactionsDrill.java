package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Topic;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Pipeline;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that forgets transactional ids in seconds, where a real one takes a week. */
class TransactionsDrill {
  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void start() {
    broker =
        EmbeddedBroker.start(
            scratch.resolve("kafka"),
            EmbeddedBroker.freePort(),
            Map.of(
                "transactional.id.expiration.ms",
                "5000",
                "transaction.remove.expired.transaction.cleanup.interval.ms",
                "200",
                "transaction.abort.timed.out.transaction.cleanup.interval.ms",
                "200",
                "producer.id.expiration.ms",
                "5000",
                "producer.id.expiration.check.interval.ms",
                "200"));
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void aRestoreAfterItsIdsHaveExpiredRunsAndCanReannounce() throws Exception {
    Pipeline pipeline = calibrated("expired", "kafka: {transactionTimeout: 10s}");
    Path savepoint = savepointWithOutput(pipeline);
    await().atMost(PATIENCE).until(() -> transactions(pipeline).isEmpty());
    try (DetectionJob job = DetectionJob.startEmbedded(pipeline.settings(), savepoint)) {
      pipeline.command("reannounce");
      pipeline.finish(job);
      assertThat(job.lastFailure()).isEmpty();
    }
    assertThat(pipeline.standing()).hasSize(8);
  }

  @Test
  void aJobThatIsIdleForLongerGoesOn() throws InterruptedException {
    Pipeline pipeline = calibrated("idle", "");
    try (DetectionJob job = pipeline.start()) {
      for (String region : List.of("A", "B")) {
        pipeline.send(SeriesId.of(region), 0, 300);
        pipeline.awaitAlarms(region, 1);
        Thread.sleep(region.equals("A") ? 15_000 : 0);
      }
      pipeline.finish(job);
    }
    assertThat(pipeline.alarms())
        .extracting(AlarmRecord::getRegion)
        .containsExactlyInAnyOrder("A", "B");
  }

  /** FLINK-40626: the killed job had gone on to use the ids that its checkpoint holds. */
  @Test
  void aRestoreAtLowerParallelismLeavesNoTransactionOpen() throws Exception {
    Pipeline pipeline = calibrated("lower", "");
    Path savepoint = savepointWithOutput(pipeline);
    List<KafkaProducer<byte[], byte[]>> killed =
        open(pipeline).stream().map(id -> pipeline.openTransaction(id, Topic.ALARMS)).toList();
    try (DetectionJob job =
        DetectionJob.startEmbedded(
            pipeline.with("flink: {parallelism: 1}").settings(), savepoint)) {
      pipeline.send(SeriesId.of("Later"), 0, 300);
      pipeline.awaitAlarms("Later", 1);
      pipeline.finish(job);
      assertThat(open(pipeline)).isEmpty();
    } finally {
      killed.forEach(producer -> producer.close(Duration.ZERO));
    }
  }

  /**
   * A savepoint commits nothing, and with the pause no checkpoint follows it. Both subtasks have
   * output.
   */
  private static Path savepointWithOutput(Pipeline pipeline) {
    IntStream.range(0, 8).forEach(region -> pipeline.send(SeriesId.of("R" + region), 0, 300));
    try (DetectionJob job =
        pipeline.with("flink: {config: {execution.checkpointing.min-pause: 100 d}}").start()) {
      // An id ends in the subtask and the number of its transaction.
      Path savepoint =
          pipeline.savepointsUntil(
              job,
              () ->
                  open(pipeline).stream().map(id -> id.replaceAll("-\\d+$", "")).distinct().count()
                      == 2);
      assertThat(pipeline.alarms()).isEmpty();
      return savepoint;
    }
  }

  private static List<String> open(Pipeline pipeline) throws Exception {
    return transactions(pipeline).stream()
        .filter(each -> each.state() == TransactionState.ONGOING)
        .map(TransactionListing::transactionalId)
        .toList();
  }

  private static List<TransactionListing> transactions(Pipeline pipeline) throws Exception {
    try (Admin admin = Admin.create(pipeline.settings().kafka().clientProperties())) {
      return admin.listTransactions().all().get().stream()
          .filter(each -> each.transactionalId().startsWith(pipeline.settings().kafka().group()))
          .toList();
    }
  }

  private static Pipeline calibrated(String name, String yaml) {
    Pipeline pipeline =
        Pipeline.create(broker.address(), scratch, name, Pipeline.GIVEN_MODEL + yaml);
    pipeline.command("calibrate", "--from-season", 2024);
    return pipeline;
  }
}
