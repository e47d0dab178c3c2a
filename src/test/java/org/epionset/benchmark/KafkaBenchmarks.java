package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;
import static org.epionset.benchmark.Nation.SEASON;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.epionset.calendar.Season;
import org.epionset.config.KafkaSettings;
import org.epionset.config.RecordFormat;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.DetectionJob;
import org.epionset.job.Environments;
import org.epionset.job.detection.DetectionTopology;
import org.epionset.job.detection.MonitorFunction;
import org.epionset.job.kafka.TopicReader;
import org.epionset.job.kafka.TopicWriter;
import org.epionset.series.Observation;
import org.epionset.series.SeriesId;
import org.epionset.testing.Pipeline;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.TableKey;

/** The detection job between real topics, exactly once, at the default checkpoint interval. */
final class KafkaBenchmarks {
  static final Duration PATIENCE = Duration.ofMinutes(5);
  static final String DEFAULTS =
      "{feed: {gapWait: 2s}, kafka: {partitions: 4}, flink: {checkpointInterval: 3s}}";

  private static final int SERIES = 100_000;
  private static final int ALARMS = 40;

  private KafkaBenchmarks() {}

  static void throughput(String broker, Path scratch) throws Exception {
    for (Calibrated calibrated : Benchmarks.chosen("tables", Calibrated.values())) {
      Pipeline pipeline = Pipeline.create(broker, scratch, "throughput-" + calibrated, DEFAULTS);
      RecordWriter writer = new RecordWriter(RecordFormat.AVRO);
      try (TopicWriter publisher = new TopicWriter(pipeline.settings().kafka(), Topic.TABLES)) {
        calibrated
            .tables(SERIES)
            .forEach(table -> publisher.send(TableKey.of(table).bytes(), writer.write(table)));
      }
      // Every run starts from a savepoint with the tables loaded and the season still to read.
      Map<Boolean, String> savepoints = new HashMap<>();
      for (boolean floor : new boolean[] {true, false}) {
        JobClient job = start(pipeline, floor, null);
        pipeline.awaitCaughtUp();
        await().atMost(PATIENCE).until(() -> job.getJobStatus().get().name().equals("RUNNING"));
        savepoints.put(
            floor,
            job.stopWithSavepoint(false, scratch.toUri().toString(), SavepointFormatType.CANONICAL)
                .get());
        pipeline = pipeline.with("kafka: {group: " + calibrated + "-detection}");
      }
      publish(pipeline, SERIES, SEASON);
      Pipeline filled = pipeline;
      SideBySide.compare(
          "Kafka, heap, " + calibrated + " tables",
          floor -> measure(filled, floor, savepoints.get(floor)));
    }
  }

  /** From sending a count to a read_committed consumer having its alarm. */
  static void latency(String broker, Path scratch) throws InterruptedException {
    Pipeline pipeline =
        Pipeline.create(broker, scratch, "latency", DEFAULTS)
            .with("model: {type: negative-binomial, before: 10, during: 30, size: 20}");
    pipeline.command("calibrate", "--from-season", SEASON.year());
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    Random random = new Random(1);
    try (DetectionJob job = pipeline.start();
        TopicWriter publisher = pipeline.publisher();
        TopicReader alarms = new TopicReader(pipeline.settings().kafka(), Topic.ALARMS)) {
      pipeline.awaitCaughtUp();
      AtomicInteger seen = new AtomicInteger();
      for (int alarm = 1; alarm <= ALARMS && job.status().equals("RUNNING"); alarm++) {
        Thread.sleep(random.nextInt(3000));
        long start = System.nanoTime();
        publisher.send(
            Observation.of(SeriesId.of(Nation.name(alarm)), SEASON.period(0), 100), Instant.now());
        while (seen.get() < alarm) {
          alarms.readToEnd(entry -> seen.incrementAndGet());
          Thread.sleep(10);
        }
        seconds.addValue((System.nanoTime() - start) / 1e9);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "latency of %d alarms: median %.2f s, longest %.2f s%n",
        seconds.getN(),
        seconds.getPercentile(50),
        seconds.getMax());
  }

  static void publish(Pipeline pipeline, int count, Season season) {
    try (TopicWriter publisher = pipeline.publisher()) {
      for (int week = 0; week < season.periods(); week++) {
        Instant reportedAt =
            Instant.ofEpochSecond(86_400L * (season.period(week).lastEpochDay() + 3));
        for (int series = 0; series < count; series++) {
          publisher.send(Nation.observation(series, season, week), reportedAt);
        }
      }
    }
  }

  /** Statuses written a second, from the third week to the last. */
  private static double measure(Pipeline pipeline, boolean floor, String savepoint)
      throws Exception {
    KafkaSettings kafka = pipeline.settings().kafka();
    try (Admin admin = Admin.create(kafka.clientProperties())) {
      long before = statuses(admin, kafka);
      JobClient job = start(pipeline, floor, savepoint);
      long[] counts = new long[2];
      long[] times = new long[2];
      for (int mark = 0; mark < 2; mark++) {
        long wanted = before + (mark == 0 ? 2L : SEASON.periods() - 1L) * SERIES;
        counts[mark] =
            await()
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(200))
                .until(() -> statuses(admin, kafka), count -> count >= wanted);
        times[mark] = System.nanoTime();
      }
      job.cancel().get();
      job.getJobExecutionResult().exceptionally(cancelled -> null).join();
      return (counts[1] - counts[0]) / ((times[1] - times[0]) / 1e9);
    }
  }

  private static JobClient start(Pipeline pipeline, boolean floor, String savepoint)
      throws Exception {
    Settings settings = pipeline.settings();
    Configuration config =
        new Configuration()
            .set(
                CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                pipeline.folder().resolve("checkpoints").toUri().toString());
    if (savepoint != null) {
      config.set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint);
    }
    StreamExecutionEnvironment flink = Environments.checkpointed(settings.flink(), config);
    DetectionTopology.kafkaToKafka(
        flink, settings, floor ? new KeyedCounter() : new MonitorFunction(settings, null));
    return flink.executeAsync();
  }

  private static long statuses(Admin admin, KafkaSettings kafka) throws Exception {
    Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
    for (int partition = 0; partition < kafka.partitions(); partition++) {
      ends.put(new TopicPartition(kafka.name(Topic.STATUS), partition), OffsetSpec.latest());
    }
    return admin.listOffsets(ends).all().get().values().stream()
        .mapToLong(end -> end.offset())
        .sum();
  }
}
