package org.epionset.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.Polling;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.program.job.DetectionJob;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;

/** Both jobs on ever more series, each with its own fit, on RocksDB and in this process' heap. */
final class Growth {
  private static final Duration PATIENCE = Duration.ofHours(2);

  private Growth() {}

  static void run(String broker, Path scratch) throws Exception {
    // The first size also warms up.
    for (String size : System.getProperty("benchmark.series", "10000,100000").split(",", -1)) {
      run(broker, scratch, Integer.parseInt(size));
    }
  }

  private static void run(String broker, Path scratch, int series) throws Exception {
    int year = Nation.SEASON.year();
    Pipeline history = Pipeline.create(broker, scratch, "growth" + series, Nation.SETTINGS);
    for (int past = year - 2; past < year; past++) {
      Nation.publish(history, series, Nation.season(past));
    }
    AtomicLong mostHeap = new AtomicLong();
    CompletableFuture<Double> calibrate = new CompletableFuture<>();
    Thread sampler =
        new Thread(
            () -> {
              while (!Polling.until(Duration.ofSeconds(10), calibrate::isDone)) {
                mostHeap.accumulateAndGet(Benchmarks.heap(), Math::max);
              }
            });
    sampler.setDaemon(true);
    sampler.start();
    calibrate.complete(
        Benchmarks.seconds(() -> history.command("calibrate", "--from-season", year)));
    System.out.printf(
        Locale.ROOT,
        "%,d series: calibrate %.0f s, with at most %d MB of heap in use in samples ten seconds"
            + " apart%n",
        series,
        calibrate.get(),
        mostHeap.get());

    int port = EmbeddedBroker.freePort();
    // Every checkpoint adds a file that RocksDB must merge with all of its state, so larger states
    // need fewer.
    int interval = Math.max(3, 3 * series / 100_000);
    Pipeline live =
        history.with(
            "{kafka: {topics: {observations: live"
                + series
                + "}}, flink: {stateBackend: rocksdb, checkpointInterval: "
                + interval
                + "s, webPort: "
                + port
                + "}}");
    live.command("topics");
    double load;
    double feed;
    double lastWeek;
    Path directory;
    try (DetectionJob job = live.start()) {
      load = Benchmarks.seconds(() -> awaitTaken(live, job, Topic.TABLES));
      int last = Nation.SEASON.periods() - 1;
      feed = feed(live, job, series, 0, last);
      lastWeek = feed(live, job, series, last, last + 1);
      JsonNode checkpoint = checkpoints(port).at("/latest/completed");
      System.out.printf(
          Locale.ROOT,
          "  load the plans %.0f s, send and judge a season but for its last week %.0f s, and that"
              + " week %.0f s; heap %d MB, checkpoint %d bytes a series%n",
          load,
          feed,
          lastWeek,
          Benchmarks.heap(),
          checkpoint.get("state_size").asLong() / series);
      directory = job.state().directory();
    }
    System.out.printf(
        Locale.ROOT,
        "  broadcast and other operator state %d bytes%n",
        operatorState(latest(directory)));
    double restore =
        Benchmarks.seconds(
            () -> {
              try (DetectionJob job = live.start()) {
                live.publish(
                    List.of(Nation.observation(0, Nation.SEASON, Nation.SEASON.periods())));
                awaitTaken(live, job, Topic.OBSERVATIONS);
                assertThat(job.state().restoredFrom()).isNotNull();
              }
            });
    AtomicLong alarms = new AtomicLong();
    try (TopicReader reader = new TopicReader(live.settings().kafka(), Topic.ALARMS)) {
      reader.readToEnd(entry -> alarms.incrementAndGet());
    }
    System.out.printf(
        Locale.ROOT,
        "  restore and judge a count %.0f s; in all %.0f s and %,d events%n",
        restore,
        calibrate.get() + load + feed + lastWeek + restore,
        alarms.get());
    replan(live, series, port);
  }

  /** A new plan for all series has each of them judged anew, which gives it a status. */
  private static void replan(Pipeline live, int series, int port) throws Exception {
    try (DetectionJob job = live.start();
        TopicReader statuses = new TopicReader(live.settings().kafka(), Topic.STATUS)) {
      await().atMost(PATIENCE).until(() -> checkpoints(port).at("/counts/completed").asInt() > 0);
      LongSupplier written = () -> statuses.ends().values().stream().mapToLong(end -> end).sum();
      long goal = written.getAsLong() + series;
      double seconds =
          Benchmarks.seconds(
              () -> {
                Nation.publishSharedPlans(live.with("wave: {alpha: 0.04}"));
                await()
                    .atMost(PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> job.status().equals("RUNNING") && written.getAsLong() >= goal);
              });
      System.out.printf(
          Locale.ROOT,
          "  judge all anew under a new shared plan %.0f s, with checkpoints of at most %.0f s%n",
          seconds,
          checkpoints(port).at("/summary/end_to_end_duration/max").asDouble() / 1000);
    }
  }

  private static JsonNode checkpoints(int port) throws IOException {
    String jobs = "http://127.0.0.1:" + port + "/jobs/";
    return Http.json(jobs + Http.json(jobs).at("/jobs/0/id").asText() + "/checkpoints");
  }

  private static double feed(
      Pipeline live, DetectionJob job, int series, int fromWeek, int untilWeek) throws Exception {
    return Benchmarks.seconds(
        () -> {
          Nation.publish(live, series, Nation.SEASON, fromWeek, untilWeek);
          awaitTaken(live, job, Topic.OBSERVATIONS);
        });
  }

  private static Path latest(Path directory) throws IOException {
    try (Stream<Path> files =
        Files.find(directory, 3, (file, attributes) -> file.endsWith("_metadata"))) {
      return files
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElseThrow()
          .getParent();
    }
  }

  private static long operatorState(Path checkpoint) throws IOException {
    try (DataInputStream in =
        new DataInputStream(Files.newInputStream(checkpoint.resolve("_metadata")))) {
      return Checkpoints.loadCheckpointMetadata(
              in, Growth.class.getClassLoader(), checkpoint.toString())
          .getOperatorStates()
          .stream()
          .flatMap(operator -> operator.getStates().stream())
          .mapToLong(subtask -> subtask.getManagedOperatorState().getStateSize())
          .sum();
    }
  }

  private static void awaitTaken(Pipeline pipeline, DetectionJob job, Topic topic) {
    try (Brokers brokers = Brokers.connect(pipeline.settings().kafka())) {
      await()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofMillis(500))
          .until(() -> job.status().equals("RUNNING") && brokers.caughtUp(topic));
    }
  }
}
