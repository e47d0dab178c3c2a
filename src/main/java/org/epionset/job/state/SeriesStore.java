package org.epionset.job.state;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.epionset.monitor.SeriesState;
import org.jspecify.annotations.Nullable;

/**
 * Each series' state, for the current key. Where the backend stores bytes, as RocksDB does, recent
 * states are also kept as objects, since reading them back would be half of the job's work. Every
 * change is still written through.
 */
public final class SeriesStore {
  private static final int CACHED = 100_000;

  private final ValueStateDescriptor<SeriesState> descriptor =
      new ValueStateDescriptor<>("series", new StateFormat.Series().restoreSerializer());
  private final ValueState<SeriesState> stored;
  private @Nullable Map<String, SeriesState> recent;
  private boolean probed;

  public SeriesStore(KeyedStateStore store) {
    stored = store.getState(descriptor);
  }

  public ValueStateDescriptor<SeriesState> descriptor() {
    return descriptor;
  }

  public @Nullable SeriesState load(String key) throws IOException {
    SeriesState cached = recent == null ? null : recent.get(key);
    return cached != null ? cached : stored.value();
  }

  public void store(String key, SeriesState state) throws IOException {
    stored.update(state);
    if (!probed) {
      probed = true;
      // The heap backend hands back the very object. It must see every read, to copy on write.
      recent = stored.value() == state ? null : new LinkedHashMap<>();
    }
    if (recent != null && recent.put(key, state) == null && recent.size() > CACHED) {
      recent.remove(recent.keySet().iterator().next());
    }
  }
}
