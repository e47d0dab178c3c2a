package org.epionset.program.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.client.deployment.executors.LocalExecutor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.JobLease;
import org.epionset.edge.wire.ObservationDecoder;
import org.epionset.program.job.detection.Deployment;
import org.epionset.program.job.detection.DetectionTopology;
import org.epionset.program.job.detection.MonitorOperator;
import org.jspecify.annotations.Nullable;

/** The detection job, from Kafka to Kafka. */
public final class DetectionJob implements AutoCloseable {
  private static final String NAME = "EpiOnset detection";

  private final JobClient client;
  private final CompletableFuture<JobExecutionResult> result;
  private final LocalState state;
  private final Watchdog watchdog;

  private DetectionJob(JobClient client, LocalState state, Watchdog watchdog) {
    this.watchdog = watchdog;
    this.client = client;
    this.state = state;
    result = client.getJobExecutionResult();
  }

  /** Hands the job to the cluster that runs this program, which also decides what to restore. */
  public static void submit(Settings settings) {
    StreamExecutionEnvironment flink = build(settings, check(settings), new Configuration());
    Jobs.call("detection", () -> flink.execute(NAME));
  }

  /** Starts an embedded cluster, from the savepoint or else from this feed's last checkpoint. */
  public static DetectionJob startEmbedded(Settings settings, @Nullable Path savepoint) {
    Deployment deployment = check(settings);
    // A topic that is made anew gets a new folder, since the old offsets mean nothing in it.
    String feed = settings.kafka().group() + "-" + deployment.topicIds().get(Topic.OBSERVATIONS);
    LocalState state = LocalState.open(Path.of(settings.flink().stateDirectory()), feed, savepoint);
    try {
      StreamExecutionEnvironment flink = build(settings, deployment, state.configuration());
      Configuration config = (Configuration) flink.getConfiguration();
      StreamGraph graph = flink.getStreamGraph();
      graph.setJobName(NAME);
      Watchdog watchdog = new Watchdog(settings.kafka(), settings.clock());
      JobClient client =
          Jobs.call(
              "detection",
              () ->
                  LocalExecutor.createWithFactory(config, watchdog::newCluster)
                      .execute(graph, config, DetectionJob.class.getClassLoader())
                      .get());
      return new DetectionJob(client, state, watchdog);
    } catch (RuntimeException e) {
      state.close();
      throw e;
    }
  }

  public LocalState state() {
    return state;
  }

  /**
   * Flink's word for the job's state, such as RUNNING. Throws the cause if the job has failed or
   * cannot work.
   */
  public String status() {
    try {
      JobStatus status = result.isDone() ? JobStatus.FINISHED : client.getJobStatus().join();
      if (!status.isTerminalState()) {
        watchdog.check(client.getJobID());
        return status.name();
      }
    } catch (IllegalStateException | CompletionException e) {
      // The embedded cluster shuts down with its job, whose result says why.
    }
    Jobs.call("detection", result::get);
    return JobStatus.FINISHED.name();
  }

  /** Why the job last restarted; empty if it never has. */
  public String lastFailure() {
    return watchdog.lastFailure();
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

  private static Deployment check(Settings settings) {
    // This refuses a schema that cannot be read.
    var unused = new ObservationDecoder(settings.conventions(), settings.kafka());
    return Deployment.checked(settings.kafka());
  }

  private static StreamExecutionEnvironment build(
      Settings settings, Deployment deployment, Configuration extra) {
    StreamExecutionEnvironment flink = Environments.checkpointed(settings.flink(), extra);
    long interval = flink.getCheckpointInterval();
    if (settings.kafka().transactionTimeout().toMillis() < 2 * interval) {
      throw new BadInputException(
          "kafka.transactionTimeout must be at least twice the checkpoint interval of "
              + interval
              + " ms, or transactions expire before they are committed");
    }
    ReadableConfig config = flink.getConfiguration();
    // A restore on a cluster may follow the loss of its JobManager, which the old job's tasks
    // notice only when its heartbeat times out.
    Duration lingering =
        !Environments.embedded()
                && config.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isPresent()
            ? config.get(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT)
            : Duration.ZERO;
    try {
      // With high availability a new JobManager runs this again, while the job may still hold its
      // lease.
      JobLease.requireFree(
          settings.kafka(),
          config.getOptional(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID).orElse(""),
          lingering);
    } catch (JobLease.HeldException e) {
      throw new UnavailableException(String.valueOf(e.getMessage()), e);
    }
    DetectionTopology.kafkaToKafka(
        flink, settings, new MonitorOperator(settings, deployment, null));
    return flink;
  }
}
