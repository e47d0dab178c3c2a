package org.epionset.program.job;

import java.time.Clock;
import java.time.Duration;
import org.apache.flink.api.common.JobID;
import org.apache.flink.runtime.executiongraph.ArchivedExecutionGraph;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.epionset.UnavailableException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.jspecify.annotations.Nullable;

/**
 * Tells an embedded job that cannot work from one that waits for Kafka. Flink would restart both
 * for ever, and a process that lives on hides the fault from whatever supervises it.
 */
final class Watchdog {
  private static final int MOST_FRUITLESS_RESTARTS = 6;

  // An attempt that lasts this long was waiting for something, such as the schema registry.
  private static final Duration LONG_ATTEMPT = Duration.ofMinutes(5);
  private static final Duration EVERY = Duration.ofMillis(500);

  private final KafkaSettings kafka;
  private final Clock clock;
  private @Nullable MiniCluster cluster;
  private long checkedAt;
  private boolean hadTaskManager;
  private long checkpoints;
  private long failedAt;
  private int fruitlessRestarts;
  private String lastFailure = "";

  Watchdog(KafkaSettings kafka, Clock clock) {
    this.clock = clock;
    this.kafka = kafka;
  }

  MiniCluster newCluster(MiniClusterConfiguration configuration) {
    cluster = new MiniCluster(configuration);
    return cluster;
  }

  String lastFailure() {
    return lastFailure;
  }

  /** Throws if the job is beyond hope. */
  void check(JobID job) {
    if (cluster == null || clock.millis() < checkedAt + EVERY.toMillis()) {
      return;
    }
    checkedAt = clock.millis();
    boolean hasTaskManager =
        cluster.requestClusterOverview().join().getNumTaskManagersConnected() > 0;
    if (hadTaskManager && !hasTaskManager) {
      throw new UnavailableException(
          "the detection job has lost its TaskManager; start it again. " + lastFailure);
    }
    hadTaskManager |= hasTaskManager;
    ArchivedExecutionGraph graph = cluster.getArchivedExecutionGraph(job).join();
    var statistics = graph.getCheckpointStatsSnapshot();
    long completed =
        statistics == null ? 0 : statistics.getCounts().getNumberOfCompletedCheckpoints();
    fruitlessRestarts = completed > checkpoints ? 0 : fruitlessRestarts;
    checkpoints = completed;
    ErrorInfo failure = graph.getFailureInfo();
    if (failure != null && failure.getTimestamp() != failedAt) {
      boolean soon = failure.getTimestamp() - failedAt < LONG_ATTEMPT.toMillis();
      failedAt = failure.getTimestamp();
      lastFailure = String.valueOf(Jobs.rootCause(failure.getException()).getMessage());
      fruitlessRestarts = soon && brokersAnswer() ? fruitlessRestarts + 1 : 0;
    }
    if (fruitlessRestarts >= MOST_FRUITLESS_RESTARTS) {
      throw new UnavailableException(
          "the detection job fails each time that it restarts: " + lastFailure);
    }
  }

  private boolean brokersAnswer() {
    try {
      Brokers.require(kafka, Topic.ALARMS);
      return true;
    } catch (UnavailableException e) {
      return !(e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException);
    }
  }
}
