package org.epionset.edge.config;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * The settings' flink section. What is left out here follows the cluster's own configuration.
 *
 * @param stateDirectory where an embedded detection job keeps its checkpoints
 * @param webPort of an embedded cluster's web page, on 127.0.0.1; 0 for any free one
 */
public record FlinkSettings(
    @Nullable Integer parallelism,
    @Nullable Duration checkpointInterval,
    @Nullable String stateBackend,
    String stateDirectory,
    int webPort,
    Map<String, String> config) {

  public static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(3);

  /** Fixed for good, since a savepoint cannot change it. It divides evenly by most parallelisms. */
  public static final int MAX_PARALLELISM = 720;

  static FlinkSettings of(Spec flink) {
    flink.only(
        "parallelism", "checkpointInterval", "stateBackend", "stateDirectory", "webPort", "config");
    Map<String, String> config = new TreeMap<>();
    for (String key : flink.section("config").keys()) {
      config.put(key, flink.section("config").field(key).text());
    }
    return new FlinkSettings(
        flink.has("parallelism") ? flink.field("parallelism").integer(1, MAX_PARALLELISM) : null,
        flink.has("checkpointInterval")
            ? Durations.of(flink, "checkpointInterval", CHECKPOINT_INTERVAL, "100ms", "1d")
            : null,
        flink.has("stateBackend")
            ? flink.field("stateBackend").choice(Map.of("heap", "hashmap", "rocksdb", "rocksdb"))
            : null,
        flink.field("stateDirectory", "epionset-state").text(),
        flink.field("webPort", 0).integer(0, 65_535),
        config);
  }
}
