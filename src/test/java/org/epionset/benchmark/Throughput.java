package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.epionset.config.Settings;
import org.epionset.job.Environments;
import org.epionset.job.detection.DetectionTopology;
import org.epionset.job.detection.Intake;
import org.epionset.job.detection.MonitorOperator;
import org.epionset.testing.Pipeline;

/**
 * A season of 100,000 series with their own plans and both watches, Kafka to Kafka and exactly
 * once, beside a keyed counter.
 */
final class Throughput {
  static final int SERIES = 100_000;

  // The embedded cluster shares these with the benchmark.
  private static final AtomicLong READ = new AtomicLong();
  private static volatile long start;
  private static volatile long end;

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
    return job.stopWithSavepoint(
            false, pipeline.folder().toUri().toString(), SavepointFormatType.CANONICAL)
        .get();
  }

  private static double measure(Pipeline pipeline, boolean counter, String savepoint)
      throws Exception {
    READ.set(0);
    end = 0;
    JobClient job = start(pipeline, counter, savepoint);
    await().atMost(Pipeline.PATIENCE).until(() -> end != 0);
    job.cancel().get();
    job.getJobExecutionResult().exceptionally(cancelled -> null).join();
    return (Nation.SEASON.periods() - 3.0) * SERIES / ((end - start) / 1e9);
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

  /**
   * Times the reading of all but the first two weeks and the last. Back pressure holds it to the
   * pace of the whole job.
   */
  private static final class Stopwatch implements FilterFunction<Intake> {
    private static final long serialVersionUID = 1L;
    private static final int BATCH = 1000;

    private int seen;

    @Override
    public boolean filter(Intake record) {
      if (++seen % BATCH == 0) {
        long total = READ.addAndGet(BATCH);
        if (total == 2L * SERIES) {
          start = System.nanoTime();
        } else if (total == (Nation.SEASON.periods() - 1L) * SERIES) {
          end = System.nanoTime();
        }
      }
      return true;
    }
  }
}
