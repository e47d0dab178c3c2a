package org.epionset.job.detection;

import java.util.HashMap;
import java.util.Map;
import org.apache.flink.util.function.BiConsumerWithException;
import org.epionset.job.state.SeriesStore;
import org.epionset.monitor.SeriesContext;
import org.epionset.monitor.SeriesState;
import org.epionset.series.Counting;
import org.epionset.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * The series that have changed since the last checkpoint. Output is seen only at a checkpoint, so a
 * series is stored and its status is emitted once before each, however many records it has had.
 */
final class TouchedSeries {
  /** A series' state, and what is still to be done for it. */
  static final class Touched {
    final SeriesId series;
    final SeriesState state;
    final int marks;
    boolean planChanged;

    private Touched(SeriesId series, SeriesState state) {
      this.series = series;
      this.state = state;
      marks = MonitorMetrics.marks(state);
    }
  }

  // Bounds the heap that RocksDB's states take as objects.
  private static final int MOST = 100_000;

  private final Map<String, Touched> all = new HashMap<>();
  private final SeriesStore store;
  private final Counting counting;
  private final SeriesContext context;

  TouchedSeries(SeriesStore store, Counting counting, SeriesContext context) {
    this.store = store;
    this.counting = counting;
    this.context = context;
  }

  /** The current key's series, if it has a state. */
  @Nullable Touched find(String key) throws Exception {
    Touched touched = all.get(key);
    if (touched != null) {
      return touched;
    }
    SeriesState state = store.load(key, counting, context);
    return state == null ? null : add(key, state);
  }

  Touched findOrStart(String key) throws Exception {
    Touched touched = find(key);
    return touched != null ? touched : add(key, new SeriesState());
  }

  boolean isFull() {
    return all.size() >= MOST;
  }

  /** Hands each over, and then forgets them all. */
  void drain(BiConsumerWithException<String, Touched, Exception> taker) throws Exception {
    for (Map.Entry<String, Touched> each : all.entrySet()) {
      taker.accept(each.getKey(), each.getValue());
    }
    all.clear();
  }

  private Touched add(String key, SeriesState state) {
    Touched touched = new Touched(SeriesId.fromKey(key), state);
    all.put(key, touched);
    return touched;
  }
}
