package org.epionset.program.job;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.BatchExecutionOptions;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.NettyShuffleEnvironmentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.epionset.BadInputException;
import org.epionset.edge.config.FlinkSettings;

/** The cluster that submitted this program or else an embedded one, set up for our jobs. */
public final class Environments {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int EMBEDDED_PARALLELISM = 4;

  // Each new quarter is looked up first, which without a Bloom filter would read every file.
  // Series are visited in the order of their files, so one large block serves many of them.
  private static final Map<String, String> ROCKSDB_DEFAULTS =
      Map.of(
          "state.backend.rocksdb.use-bloom-filter", "true",
          "state.backend.rocksdb.block.blocksize", "32kb",
          "state.backend.rocksdb.compression.per.level", "LZ4_COMPRESSION");

  private Environments() {}

  public static boolean embedded() {
    return StreamExecutionEnvironment.getExecutionEnvironment() instanceof LocalStreamEnvironment;
  }

  /**
   * For a job whose input is sorted by key, on disk if need be, so that it can take one key at a
   * time.
   */
  public static StreamExecutionEnvironment batch(FlinkSettings settings) {
    Configuration config = new Configuration();
    config.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH);
    // Flink would choose the parallelism by the size of the input, which says little of the work.
    config.set(BatchExecutionOptions.ADAPTIVE_AUTO_PARALLELISM_ENABLED, false);
    return bounded(settings, config);
  }

  /** For a job that ends, and starts again from its input if it fails. */
  public static StreamExecutionEnvironment bounded(FlinkSettings settings) {
    return bounded(settings, new Configuration());
  }

  private static StreamExecutionEnvironment bounded(FlinkSettings settings, Configuration config) {
    config.set(StateBackendOptions.STATE_BACKEND, "hashmap");
    config.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    StreamExecutionEnvironment flink = create(settings, config);
    flink.getCheckpointConfig().disableCheckpointing();
    return flink;
  }

  /**
   * For the detection job. The settings win over the cluster's configuration, and that over our
   * defaults.
   */
  public static StreamExecutionEnvironment checkpointed(
      FlinkSettings settings, Configuration extra) {
    Configuration config = new Configuration(extra);
    config.set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE);
    // Unaligned checkpoints would store records in flight, which have no stable format.
    config.set(CheckpointingOptions.ENABLE_UNALIGNED, false);
    // Without this, Flink restores some state with one system call for every byte.
    config.set(ExecutionOptions.SNAPSHOT_COMPRESSION, true);
    if (settings.checkpointInterval() != null) {
      config.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, settings.checkpointInterval());
    }
    if (settings.stateBackend() != null) {
      config.set(StateBackendOptions.STATE_BACKEND, settings.stateBackend());
      if (!settings.config().containsKey(CheckpointingOptions.INCREMENTAL_CHECKPOINTS.key())) {
        config.set(
            CheckpointingOptions.INCREMENTAL_CHECKPOINTS,
            settings.stateBackend().equals("rocksdb"));
      }
    }
    StreamExecutionEnvironment flink = create(settings, config);
    Map<String, String> unset = new HashMap<>(ROCKSDB_DEFAULTS);
    unset.keySet().removeAll(flink.getConfiguration().toMap().keySet());
    flink.configure(Configuration.fromMap(unset));
    if (!flink.getCheckpointConfig().isCheckpointingEnabled()) {
      flink.enableCheckpointing(FlinkSettings.CHECKPOINT_INTERVAL.toMillis());
    }
    ReadableConfig given = flink.getConfiguration();
    CheckpointConfig checkpoints = flink.getCheckpointConfig();
    // The monitor does its work at each checkpoint. Without a pause between checkpoints, a job that
    // is behind would load and store every series for only a few records.
    if (given.getOptional(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS).isEmpty()) {
      checkpoints.setMinPauseBetweenCheckpoints(flink.getCheckpointInterval() / 2);
    }
    if (given.getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION).isEmpty()) {
      checkpoints.setExternalizedCheckpointRetention(
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
    return flink;
  }

  private static StreamExecutionEnvironment create(FlinkSettings settings, Configuration job) {
    Configuration config = embedded() ? embeddedCluster(settings) : new Configuration();
    config.addAll(Configuration.fromMap(settings.config()));
    config.addAll(job);
    config.set(PipelineOptions.MAX_PARALLELISM, FlinkSettings.MAX_PARALLELISM);
    config.set(PipelineOptions.GENERIC_TYPES, false);
    config.set(PipelineOptions.OBJECT_REUSE, true);
    if (settings.parallelism() != null) {
      config.set(CoreOptions.DEFAULT_PARALLELISM, settings.parallelism());
    }
    try {
      return StreamExecutionEnvironment.getExecutionEnvironment(config);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("flink.config: " + e.getMessage(), e);
    }
  }

  private static Configuration embeddedCluster(FlinkSettings settings) {
    int parallelism =
        Objects.requireNonNullElse(
            settings.parallelism(),
            Math.min(EMBEDDED_PARALLELISM, Runtime.getRuntime().availableProcessors()));
    Configuration config = new Configuration();
    config.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
    config.set(RestOptions.BIND_ADDRESS, LOOPBACK);
    config.set(RestOptions.ADDRESS, LOOPBACK);
    config.set(RestOptions.BIND_PORT, Integer.toString(settings.webPort()));
    config.set(JobManagerOptions.BIND_HOST, LOOPBACK);
    config.set(TaskManagerOptions.BIND_HOST, LOOPBACK);
    config.set(TaskManagerOptions.HOST, LOOPBACK);
    config.set(WebOptions.SUBMIT_ENABLE, false);
    // Managed memory serves RocksDB and a batch job's sorting. Flink's 128 MB is too little.
    config.set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(1024));
    // Each of up to eight shuffles has a few 32 KB buffers for every pair of subtasks.
    MemorySize network = MemorySize.ofMebiBytes(16L + (long) parallelism * (parallelism + 12));
    config.set(NettyShuffleEnvironmentOptions.NETWORK_SORT_SHUFFLE_MIN_BUFFERS, 64);
    config.set(TaskManagerOptions.NETWORK_MEMORY_MIN, network);
    config.set(TaskManagerOptions.NETWORK_MEMORY_MAX, network);
    return config;
  }
}
