package org.epionset.program.job.detection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.util.function.BiConsumerWithException;
import org.epionset.engine.series.PackedBytes;
import org.jspecify.annotations.Nullable;

/**
 * What has come for a subtask's series since they were last judged. It is handed over series by
 * series, so that a state is read and written once for all of its records, and key group by key
 * group, which is the order of RocksDB's files. Records wait as bytes, which cost the garbage
 * collector nothing.
 */
final class Inbox {
  /** A record, and the processing time at which it came. */
  record Arrival(MonitorInput input, long time) {}

  // An operator's inboxes take up to an eighth of the heap, even if all subtasks share one.
  private static final int HEAP_PARTS = 8;
  // These bound a checkpoint's wait, and the number of objects on the heap.
  private static final long MOST_BYTES = 128 << 20;
  private static final int MOST_UNPACKED = 50_000;

  private final MonitorInput.Packing packing = new MonitorInput.Packing();
  private final @Nullable PackedBytes[] byKeyGroup;
  private final long capacity;
  private final Function<MonitorInput, String> keyOf;
  private long bytes;
  private int size;

  Inbox(TaskInfo task, Function<MonitorInput, String> keyOf) {
    this.keyOf = keyOf;
    byKeyGroup = new PackedBytes[task.getMaxNumberOfParallelSubtasks()];
    capacity =
        Math.min(
            Runtime.getRuntime().maxMemory() / HEAP_PARTS / task.getNumberOfParallelSubtasks(),
            MOST_BYTES);
  }

  /** Whether the key belongs to this subtask. */
  static boolean isOwn(String key, TaskInfo task) {
    return task.getIndexOfThisSubtask()
        == KeyGroupRangeAssignment.assignKeyToParallelOperator(
            key, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks());
  }

  void add(MonitorInput input, long time) {
    int group = KeyGroupRangeAssignment.assignToKeyGroup(keyOf.apply(input), byKeyGroup.length);
    PackedBytes packed = byKeyGroup[group];
    if (packed == null) {
      packed = new PackedBytes(0);
      byKeyGroup[group] = packed;
    }
    int before = packed.length();
    packing.write(input, packed);
    packed.putLong(time);
    bytes += packed.length() - before;
    size++;
  }

  /** The number of records that wait. */
  int size() {
    return size;
  }

  boolean isFull() {
    return bytes >= capacity;
  }

  /** Hands over each key's records in the order in which they came; very many, in several parts. */
  void drain(BiConsumerWithException<String, List<Arrival>, Exception> taker) throws Exception {
    for (int group = 0; group < byKeyGroup.length; group++) {
      PackedBytes packed = byKeyGroup[group];
      byKeyGroup[group] = null;
      if (packed != null) {
        for (PackedBytes.Reader in = packed.reader(); in.hasMore(); ) {
          for (Map.Entry<String, List<Arrival>> series : unpack(in).entrySet()) {
            taker.accept(series.getKey(), series.getValue());
          }
        }
      }
    }
    bytes = 0;
    size = 0;
  }

  private Map<String, List<Arrival>> unpack(PackedBytes.Reader in) {
    Map<String, List<Arrival>> byKey = new LinkedHashMap<>();
    for (int count = 0; count < MOST_UNPACKED && in.hasMore(); count++) {
      Arrival arrival = new Arrival(packing.read(in), in.nextLong());
      byKey.computeIfAbsent(keyOf.apply(arrival.input()), key -> new ArrayList<>()).add(arrival);
    }
    return byKey;
  }
}
