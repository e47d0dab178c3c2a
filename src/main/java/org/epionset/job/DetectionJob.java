package org.epionset.job;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.epionset.BadInputException;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.detection.DetectionTopology;
import org.epionset.job.detection.MonitorFunction;
import org.epionset.job.kafka.Brokers;
import org.jspecify.annotations.Nullable;

/** The detection job, from Kafka to Kafka. */
public final class DetectionJob implements AutoCloseable {
  private static final String NAME = "EpiOnset detection";

  private final JobClient client;
  private final CompletableFuture<JobExecutionResult> result;
  private final LocalState state;

  private DetectionJob(JobClient client, LocalState state) {
    this.client = client;
    this.state = state;
    result = client.getJobExecutionResult();
  }

  /** Hands the job to the cluster that runs this program, which also decides what to restore. */
  public static void submit(Settings settings) {
    checkBrokers(settings.kafka());
    StreamExecutionEnvironment flink = build(settings, new Configuration());
    Jobs.call("detection", () -> flink.execute(NAME));
  }

  /** Starts an embedded cluster, from the savepoint or else from this feed's last checkpoint. */
  public static DetectionJob startEmbedded(Settings settings, @Nullable Path savepoint) {
    LocalState state =
        LocalState.open(
            Path.of(settings.flink().stateDirectory()), checkBrokers(settings.kafka()), savepoint);
    try {
      StreamExecutionEnvironment flink = build(settings, state.configuration());
      return new DetectionJob(Jobs.call("detection", () -> flink.executeAsync(NAME)), state);
    } catch (RuntimeException e) {
      state.close();
      throw e;
    }
  }

  public LocalState state() {
    return state;
  }

  /** Flink's word for the job's state, such as RUNNING. Throws the cause if the job has failed. */
  public String status() {
    try {
      JobStatus status = result.isDone() ? JobStatus.FINISHED : client.getJobStatus().join();
      if (!status.isTerminalState()) {
        return status.name();
      }
    } catch (IllegalStateException | CompletionException e) {
      // The embedded cluster shuts down with its job, whose result says why.
    }
    Jobs.call("detection", result::get);
    return JobStatus.FINISHED.name();
  }

  /**
   * Commits all output, stops the job and returns its savepoint.
   *
   * @param drain whether to judge first the seasons that still wait, as if the input had ended
   */
  public Path stop(Path directory, boolean drain) {
    Path savepoint =
        written(
            () ->
                client.stopWithSavepoint(
                    drain, directory.toUri().toString(), SavepointFormatType.CANONICAL));
    Jobs.call("detection", result::get);
    return savepoint;
  }

  /** Takes a savepoint while the job goes on. That commits nothing. */
  public Path savepoint(Path directory) {
    return written(
        () -> client.triggerSavepoint(directory.toUri().toString(), SavepointFormatType.CANONICAL));
  }

  /** Cancels the job. Its last checkpoint is kept. */
  @Override
  public void close() {
    try (state) {
      if (!result.isDone()) {
        client.cancel().exceptionally(alreadyEnded -> null).join();
      }
      result.exceptionally(cancelled -> null).join();
    }
  }

  private static Path written(Supplier<CompletableFuture<String>> savepoint) {
    String location = Jobs.call("detection", () -> savepoint.get().get());
    return Path.of(new org.apache.flink.core.fs.Path(location).getPath());
  }

  /** Returns the id of the observation topic, which a topic made anew does not share. */
  private static String checkBrokers(KafkaSettings kafka) {
    try (Brokers brokers = Brokers.connect(kafka)) {
      for (Topic topic : Topic.values()) {
        brokers.describe(topic);
      }
      brokers.checkTransactionTimeout();
      return kafka.group() + "-" + brokers.describe(Topic.OBSERVATIONS).topicId();
    }
  }

  private static StreamExecutionEnvironment build(Settings settings, Configuration extra) {
    StreamExecutionEnvironment flink = Environments.checkpointed(settings.flink(), extra);
    long interval = flink.getCheckpointInterval();
    if (settings.kafka().transactionTimeout().toMillis() < 2 * interval) {
      throw new BadInputException(
          "kafka.transactionTimeout must be at least twice the checkpoint interval of "
              + interval
              + " ms, or transactions expire before they are committed");
    }
    DetectionTopology.kafkaToKafka(flink, settings, new MonitorFunction(settings, null));
    return flink;
  }
}
