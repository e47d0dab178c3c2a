package org.epionset.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Polling;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.job.DetectionJob;
import org.epionset.testing.Pipeline;

/** From sending a count to a read_committed consumer having its alarm. */
final class Latency {
  private static final int ALARMS = 40;

  private Latency() {}

  static void run(String broker, Path scratch) throws Exception {
    Pipeline pipeline =
        Pipeline.create(broker, scratch, "latency", Nation.SETTINGS)
            .with("model: {type: negative-binomial, before: 10, during: 30, size: 20}");
    pipeline.command("calibrate", "--from-season", Nation.SEASON.year());
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    Random random = new Random(1);
    try (DetectionJob job = pipeline.start();
        TopicWriter publisher = pipeline.publisher();
        TopicReader alarms = new TopicReader(pipeline.settings().kafka(), Topic.ALARMS)) {
      pipeline.awaitCaughtUp();
      for (int alarm = 1; alarm <= ALARMS && job.status().equals("RUNNING"); alarm++) {
        Thread.sleep(random.nextInt(3000));
        Observation count =
            Observation.of(SeriesId.of(Nation.name(alarm)), Nation.SEASON.period(0), 100);
        seconds.addValue(
            Benchmarks.seconds(
                () -> {
                  publisher.send(count, Instant.now());
                  Polling.until(() -> alarms.poll(Duration.ofMinutes(1), entry -> {}) > 0);
                }));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "latency of %d alarms: median %.2f s, longest %.2f s%n",
        seconds.getN(),
        seconds.getPercentile(50),
        seconds.getMax());
  }
}
