package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;
import static org.epionset.benchmark.KafkaBenchmarks.PATIENCE;
import static org.epionset.benchmark.Nation.SEASON;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.epionset.cli.EmbeddedBroker;
import org.epionset.job.DetectionJob;
import org.epionset.testing.Pipeline;

/** Both jobs on 10,000 and on 100,000 series, each with its own fit, in this process' heap. */
final class Scaling {
  // Each table reaches both subtasks, and its wake-up one.
  private static final int RECORDS_PER_TABLE = 3;

  private Scaling() {}

  static void run(String broker, Path scratch) throws IOException {
    // The first size only warms up.
    for (int series : Benchmarks.chosen("series", 2_000, 10_000, 100_000)) {
      Pipeline history =
          Pipeline.create(broker, scratch, "scale" + series, KafkaBenchmarks.DEFAULTS);
      for (int year = SEASON.year() - 3; year < SEASON.year(); year++) {
        KafkaBenchmarks.publish(history, series, Nation.season(year));
      }
      double calibrate =
          seconds(() -> history.command("calibrate", "--from-season", SEASON.year()));
      int port = EmbeddedBroker.freePort();
      Pipeline live =
          history.with(
              "{kafka: {topics: {observations: live"
                  + series
                  + "}}, flink: {webPort: "
                  + port
                  + ", config: {metrics.fetcher.update-interval: 100ms}}}");
      live.command("topics");
      long idleHeap = heap();
      Path savepoint;
      try (DetectionJob job = live.start()) {
        double load = seconds(() -> awaitRead(port, (long) RECORDS_PER_TABLE * series));
        KafkaBenchmarks.publish(live, series, SEASON);
        live.awaitCaughtUp();
        long heap = heap() - idleHeap;
        JsonNode checkpoint = job(port, "/checkpoints").at("/latest/completed");
        savepoint = job.stop(scratch.resolve("savepoints"), false);
        System.out.printf(
            Locale.ROOT,
            "%,7d series: calibrate %.1f s, load tables %.1f s, heap %d MB, checkpoint %d bytes a"
                + " series in %d ms",
            series,
            calibrate,
            load,
            heap >> 20,
            checkpoint.get("state_size").asLong() / series,
            checkpoint.get("end_to_end_duration").asLong());
      }
      live.command(
          "calibrate",
          "--from-season",
          SEASON.year(),
          "--alpha",
          0.02,
          "--set",
          "kafka.topics.observations=scale" + series + ".observations");
      try (DetectionJob job = DetectionJob.startEmbedded(live.settings(), savepoint)) {
        double replace = seconds(() -> awaitRead(port, (long) RECORDS_PER_TABLE * series));
        System.out.printf(
            Locale.ROOT, ", restore and replace all tables %.1f s (%s)%n", replace, job.status());
      }
    }
  }

  /** By Flink's own count, since an idle source commits its offsets up to ten seconds late. */
  private static void awaitRead(int port, long records) {
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptions()
        .until(
            () ->
                job(port, "").findValues("read-records").stream().mapToLong(JsonNode::asLong).sum()
                    >= records);
  }

  private static JsonNode job(int port, String page) throws IOException {
    ObjectMapper json = new ObjectMapper();
    String jobs = "http://127.0.0.1:" + port + "/jobs";
    return json.readTree(
        URI.create(
                jobs
                    + "/"
                    + json.readTree(URI.create(jobs).toURL()).at("/jobs/0/id").asText()
                    + page)
            .toURL());
  }

  private static long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
