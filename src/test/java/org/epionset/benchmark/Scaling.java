package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;
import static org.epionset.benchmark.KafkaBenchmarks.PATIENCE;
import static org.epionset.benchmark.Nation.SEASON;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.epionset.job.DetectionJob;
import org.epionset.job.kafka.Brokers;
import org.epionset.settings.Topic;
import org.epionset.testing.Pipeline;

/** Both jobs on 10,000 and on 100,000 series, each with its own fit, in this process' heap. */
final class Scaling {
  private Scaling() {}

  static void run(String broker, Path scratch) {
    for (int series : new int[] {10_000, 100_000}) {
      Pipeline history =
          Pipeline.create(broker, scratch, "scale" + series, KafkaBenchmarks.DEFAULTS);
      for (int year = SEASON.year() - 3; year < SEASON.year(); year++) {
        KafkaBenchmarks.publish(history, series, Nation.season(year));
      }
      double calibrate =
          seconds(() -> history.command("calibrate", "--from-season", SEASON.year()));
      Pipeline live = history.with("kafka: {topics: {observations: live" + series + "}}");
      live.command("topics");
      long idleHeap = heap();
      try (DetectionJob job = live.start()) {
        double load = seconds(() -> catchUp(live));
        KafkaBenchmarks.publish(live, series, SEASON);
        catchUp(live);
        long heap = heap() - idleHeap;
        long bytes =
            FileUtils.sizeOfDirectory(job.stop(scratch.resolve("savepoints"), false).toFile());
        live.command(
            "calibrate",
            "--from-season",
            SEASON.year(),
            "--alpha",
            0.02,
            "--set",
            "kafka.topics.observations=scale" + series + ".observations");
        System.out.printf(
            Locale.ROOT,
            "%,7d series: calibrate %.1f s, start and load tables %.1f s, heap %d MB, savepoint %d"
                + " bytes a series",
            series,
            calibrate,
            load,
            heap >> 20,
            bytes / series);
      }
      try (DetectionJob job =
          DetectionJob.startEmbedded(live.settings(), latest(scratch.resolve("savepoints")))) {
        System.out.printf(
            Locale.ROOT,
            ", restore and replace all tables %.1f s (%s)%n",
            seconds(() -> catchUp(live)),
            job.status());
      }
    }
  }

  private static Path latest(Path savepoints) {
    return Stream.of(savepoints.toFile().listFiles())
        .max(Comparator.comparingLong(File::lastModified))
        .orElseThrow()
        .toPath();
  }

  private static void catchUp(Pipeline pipeline) {
    try (Brokers brokers = Brokers.connect(pipeline.settings().kafka())) {
      await()
          .atMost(PATIENCE)
          .until(() -> brokers.caughtUp(Topic.TABLES) && brokers.caughtUp(Topic.OBSERVATIONS));
    }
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
