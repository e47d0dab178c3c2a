package org.epionset.job.detection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.flink.util.function.ThrowingConsumer;
import org.epionset.job.state.SeriesStore;
import org.epionset.monitor.SeriesContext;
import org.epionset.monitor.SeriesState;
import org.epionset.series.Counting;
import org.epionset.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Series as objects, and which of them have changed since the last checkpoint. Output is seen only
 * at a checkpoint, so a series is stored and its status is emitted once before each, however many
 * records it has had.
 */
final class TouchedSeries implements AutoCloseable {
  /** A series' state, and what is still to be done for it. */
  static final class Touched {
    final String key;
    final SeriesId series;
    final SeriesState state;
    int marks;
    boolean planChanged;
    private boolean changed;

    private Touched(String key, SeriesState state) {
      this.key = key;
      this.state = state;
      series = SeriesId.fromKey(key);
      marks = MonitorMetrics.marks(state);
    }
  }

  private static final long BYTES_A_SERIES = 4096;

  // The first series to come stay, until those of all subtasks in this process fill a third of the
  // heap. A feed goes
  // round all its series, so letting the least recent one go would always drop the one that is
  // needed next.
  static final Semaphore PLACES =
      new Semaphore(
          (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 3 / BYTES_A_SERIES));

  // The others are let go soon, while they cost the collector nothing.
  private static final int GUESTS = 1000;

  private final Map<String, Touched> residents = new HashMap<>();
  private final Map<String, Touched> guests = new HashMap<>();
  private final List<Touched> changed = new ArrayList<>();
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
    Touched touched = residents.get(key);
    if (touched != null) {
      return noted(touched);
    }
    touched = guests.get(key);
    SeriesState state = touched != null ? null : store.load(key, counting, context);
    return state == null ? touched : add(key, state);
  }

  Touched findOrStart(String key) throws Exception {
    Touched touched = find(key);
    return touched != null ? touched : add(key, new SeriesState());
  }

  /** Hands over each series that has changed. */
  void drain(ThrowingConsumer<Touched, Exception> taker) throws Exception {
    for (Touched each : changed) {
      taker.accept(each);
      each.changed = false;
    }
    changed.clear();
    drainGuests(taker);
  }

  /** Hands over those that cannot stay, if they have become too many. */
  void makeRoom(ThrowingConsumer<Touched, Exception> taker) throws Exception {
    if (guests.size() >= GUESTS) {
      drainGuests(taker);
    }
  }

  @Override
  public void close() {
    PLACES.release(residents.size());
    residents.clear();
  }

  private void drainGuests(ThrowingConsumer<Touched, Exception> taker) throws Exception {
    for (Touched each : guests.values()) {
      taker.accept(each);
    }
    guests.clear();
  }

  private Touched add(String key, SeriesState state) {
    boolean stays = PLACES.tryAcquire();
    Touched touched = new Touched(key, state);
    (stays ? residents : guests).put(key, touched);
    return stays ? noted(touched) : touched;
  }

  private Touched noted(Touched resident) {
    if (!resident.changed) {
      resident.changed = true;
      changed.add(resident);
    }
    return resident;
  }
}
