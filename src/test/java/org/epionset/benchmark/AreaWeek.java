package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.RecordReader;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.job.DetectionJob;
import org.epionset.testing.Pipeline;

/**
 * One new week of 5,000 regions under 27 states with 50 indicators, with and without the table of
 * regions.
 */
final class AreaWeek {
  private static final int REGIONS = 5000;
  private static final int STATES = 27;
  private static final int INDICATORS = Integer.getInteger("benchmark.indicators", 50);
  // The outbreak watch uses the area from the seventeenth week on.
  private static final int LEARNT_WEEKS = 18;
  private static final Duration PATIENCE = Duration.ofHours(1);

  private final Pipeline pipeline;
  private int weeks;

  private AreaWeek(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  static void run(String broker, Path scratch) throws Exception {
    Path table =
        Files.write(
            scratch.resolve("regions.csv"),
            Stream.of(
                    Stream.of("region,parent"),
                    IntStream.range(0, REGIONS)
                        .mapToObj(region -> Nation.name(region) + ",State " + region % STATES),
                    IntStream.range(0, STATES).mapToObj(state -> "State " + state + ",Country"))
                .flatMap(rows -> rows)
                .toList());
    String settings =
        "{season: 40-20, "
            + Pipeline.GIVEN_MODEL.strip()
            + ", feed: {gapWait: 2s, silentAfter: 3650d, retention: 3650d}, kafka: {partitions: 4},"
            + " flink: {checkpointInterval: 3s, stateBackend: "
            + System.getProperty("benchmark.backend", "rocksdb")
            + "}}";
    AreaWeek alone = new AreaWeek(Pipeline.create(broker, scratch, "alone", settings));
    AreaWeek together =
        new AreaWeek(
            Pipeline.create(broker, scratch, "together", settings)
                .with("feed: {regions: " + table + "}"));
    try (DetectionJob one = alone.start();
        DetectionJob other = together.start()) {
      SideBySide.compare(
          "A new week with areas, against the same without",
          "s",
          () -> alone.nextWeek(one),
          () -> together.nextWeek(other));
      System.out.printf(Locale.ROOT, "  heap of both jobs %d MB%n", Benchmarks.heap());
    }
  }

  private DetectionJob start() throws Exception {
    pipeline.command("calibrate", "--from-season", Nation.SEASON.year());
    while (weeks < LEARNT_WEEKS) {
      publishWeek();
    }
    DetectionJob job = pipeline.start();
    awaitJudged(job, () -> {});
    return job;
  }

  /** The seconds from the first record that is sent until every series' status is committed. */
  private double nextWeek(DetectionJob job) throws Exception {
    return awaitJudged(job, this::publishWeek);
  }

  private double awaitJudged(DetectionJob job, Runnable publishing) throws Exception {
    KafkaSettings kafka = pipeline.settings().kafka();
    int series =
        INDICATORS * (REGIONS + (pipeline.settings().hierarchy().isEmpty() ? 0 : STATES + 1));
    RecordReader<StatusRecord> statuses = new RecordReader<>(StatusRecord::new, kafka);
    Set<ByteBuffer> judged = new HashSet<>();
    try (TopicReader reader = new TopicReader(kafka, Topic.STATUS)) {
      reader.skipToLast(0);
      return Benchmarks.seconds(
          () -> {
            publishing.run();
            LocalDate last = Nation.SEASON.period(weeks - 1).lastDay();
            await()
                .atMost(PATIENCE)
                .pollInSameThread()
                .until(
                    () -> {
                      reader.readToEnd(
                          entry -> {
                            if (last.equals(statuses.read(entry.value()).getDate())) {
                              judged.add(ByteBuffer.wrap(entry.key()));
                            }
                          });
                      return !job.status().isEmpty() && judged.size() == series;
                    });
          });
    }
  }

  private void publishWeek() {
    Instant reportedAt =
        Instant.ofEpochSecond(86_400L * (Nation.SEASON.period(weeks).lastEpochDay() + 3));
    try (TopicWriter publisher = pipeline.publisher()) {
      for (int series = 0; series < REGIONS * INDICATORS; series++) {
        Observation made = Nation.observation(series, Nation.SEASON, weeks);
        publisher.send(
            Observation.of(
                SeriesId.of(Nation.name(series / INDICATORS), "Disease " + series % INDICATORS),
                made.period(),
                made.cases()),
            reportedAt);
      }
    }
    weeks++;
  }
}
