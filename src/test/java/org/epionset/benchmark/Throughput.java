package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.FileUtils;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.epionset.edge.config.Settings;
import org.epionset.program.job.Environments;
import org.epionset.program.job.detection.DetectionTopology;
import org.epionset.program.job.detection.MonitorInput;
import org.epionset.program.job.detection.MonitorOperator;
import org.epionset.testing.Pipeline;

/**
 * A season of 100,000 series with their own plans and every watch, Kafka to Kafka and exactly once,
 * beside a keyed counter.
 */
final class Throughput {
  static final int SERIES = 100_000;

  private static final long RECORDS = (long) SERIES * Nation.SEASON.periods();

  // The embedded cluster shares these with the benchmark.
  private static final AtomicLong READ = new AtomicLong();
  private static volatile long start;

  private Throughput() {}

  static void run(String broker, Path scratch) throws Exception {
    Pipeline pipeline =
        Pipeline.create(broker, scratch, "throughput", Nation.SETTINGS)
            .with("flink: {stateBackend: " + System.getProperty("benchmark.backend", "heap") + "}");
    Nation.publishPlans(pipeline, SERIES);
    // Every run starts from a savepoint with the plans loaded and the season still to read.
    Pipeline counter = pipeline.with("kafka: {group: counter}");
    String counterState = load(counter, true);
    String monitorState = load(pipeline, false);
    Nation.publish(pipeline, SERIES, Nation.SEASON);
    SideBySide.compare(
        "Kafka to Kafka, against the counter",
        "records a second",
        () -> measure(counter, true, counterState),
        () -> measure(pipeline, false, monitorState));
  }

  private static String load(Pipeline pipeline, boolean counter) throws Exception {
    JobClient job = start(pipeline, counter, null);
    pipeline.awaitCaughtUp();
    return stop(pipeline, job);
  }

  private static double measure(Pipeline pipeline, boolean counter, String savepoint)
      throws Exception {
    READ.set(0);
    JobClient job = start(pipeline, counter, savepoint);
    await()
        .atMost(Pipeline.PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .until(() -> READ.get() >= RECORDS - SERIES / 100);
    Path last = Path.of(URI.create(stop(pipeline, job)));
    double seconds = (System.nanoTime() - start) / 1e9;
    job.getJobExecutionResult().join();
    FileUtils.deleteDirectory(last.toFile());
    return READ.get() / seconds;
  }

  /** The savepoint commits the output of every record that has been read. */
  private static String stop(Pipeline pipeline, JobClient job) throws Exception {
    return job.stopWithSavepoint(
            false, pipeline.folder().toUri().toString(), SavepointFormatType.NATIVE)
        .get();
  }

  private static JobClient start(Pipeline pipeline, boolean counter, String savepoint)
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
        flink,
        settings,
        observations -> observations.filter(new Stopwatch()),
        counter ? new KeyedCounter() : new MonitorOperator(settings, null, null));
    return flink.executeAsync();
  }

  /** Counts the records that have been read, and notes the time of the first. */
  private static final class Stopwatch implements FilterFunction<MonitorInput> {
    private static final long serialVersionUID = 1L;
    static final int BATCH = 100;

    private int seen;

    @Override
    public boolean filter(MonitorInput record) {
      if (++seen % BATCH == 0 && READ.getAndAdd(BATCH) == 0) {
        start = System.nanoTime();
      }
      return true;
    }
  }
}
