package org.epionset.job.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.epionset.calendar.Season;
import org.epionset.job.state.Shelf.Assignment;
import org.epionset.monitor.Deadlines;
import org.epionset.monitor.NamedTable;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;
import org.jspecify.annotations.Nullable;

/**
 * The broadcast tables: each content once, under its hash, for as long as a series has it. Every
 * change costs the same however many tables there are, and the result does not depend on how the
 * topic's partitions interleave.
 */
public final class TableStore {
  // Part of the stored format: a series' shelf follows from its key.
  private static final int SHELVES = 1021;

  private final BroadcastState<Integer, Shelf> stored;
  private final BroadcastState<Integer, Long> offsets;
  private final Deadlines deadlines;
  private final TableCodec codec = new TableCodec();
  private final List<Map<String, List<Assignment>>> shelves = new ArrayList<>();
  private final Map<Long, TableBytes> tables = new HashMap<>();
  private final BitSet unsaved = new BitSet();
  private long changes;

  public TableStore(OperatorStateStore store, Deadlines deadlines) throws Exception {
    stored = store.getBroadcastState(shelvesState());
    offsets = store.getBroadcastState(offsetsState());
    this.deadlines = deadlines;
    for (int number = 0; number < SHELVES; number++) {
      Shelf shelf = stored.get(number);
      shelves.add(shelf == null ? new HashMap<>() : shelf.unpack(this::shared));
      shelves
          .get(number)
          .values()
          .forEach(own -> own.forEach(assignment -> assignment.table().users++));
    }
  }

  public static MapStateDescriptor<?, ?>[] states() {
    return new MapStateDescriptor<?, ?>[] {shelvesState(), offsetsState()};
  }

  /** Also lets go of the owner's tables that have outlived the retention. */
  public void assign(TableKey key, Season season, byte[] content, long writtenAt) {
    TableBytes table = shared(TableCodec.hash(content), content);
    table.users++;
    remove(key);
    List<Assignment> own =
        shelves.get(shelfOf(key.owner())).computeIfAbsent(key.owner(), owner -> new ArrayList<>(2));
    own.add(new Assignment(season, table, writtenAt));
    long newest = own.stream().mapToLong(Assignment::writtenAt).max().orElseThrow();
    release(key.owner(), each -> deadlines.expiry(each.season(), each.writtenAt()) < newest);
  }

  public void remove(TableKey key) {
    release(
        key.owner(),
        each -> each.season().year() == key.year() && each.season().unit() == key.unit());
  }

  /** Brings the broadcast state up to date, for a checkpoint. */
  public void save() throws Exception {
    for (int number : unsaved.stream().toArray()) {
      stored.put(number, Shelf.of(shelves.get(number)));
    }
    unsaved.clear();
  }

  public void markTaken(int partition, long offset) throws Exception {
    offsets.put(partition, offset);
  }

  /** Whether this subtask has taken the topic's record at that place. */
  public boolean hasTaken(int partition, long offset) throws Exception {
    Long last = offsets.get(partition);
    return last != null && last >= offset;
  }

  public long changes() {
    return changes;
  }

  public int size() {
    return tables.size();
  }

  public @Nullable NamedTable assignedTo(String owner, Season season) {
    for (Assignment assignment : shelves.get(shelfOf(owner)).getOrDefault(owner, List.of())) {
      if (assignment.season().equals(season)) {
        return assignment.table().open(codec);
      }
    }
    return null;
  }

  private void release(String owner, Predicate<Assignment> outdated) {
    changes++;
    unsaved.set(shelfOf(owner));
    Map<String, List<Assignment>> shelf = shelves.get(shelfOf(owner));
    List<Assignment> own = shelf.getOrDefault(owner, List.of());
    for (Assignment assignment : own.stream().filter(outdated).toList()) {
      own.remove(assignment);
      if (--assignment.table().users == 0) {
        tables.remove(assignment.table().hash);
      }
    }
    if (own.isEmpty()) {
      shelf.remove(owner);
    }
  }

  private TableBytes shared(long hash, byte[] content) {
    return tables.computeIfAbsent(hash, unused -> new TableBytes(hash, content));
  }

  private static int shelfOf(String owner) {
    return Math.floorMod(owner.hashCode(), SHELVES);
  }

  private static MapStateDescriptor<Integer, Shelf> shelvesState() {
    return new MapStateDescriptor<>(
        "tables", IntSerializer.INSTANCE, new StateFormat.Tables().restoreSerializer());
  }

  private static MapStateDescriptor<Integer, Long> offsetsState() {
    return new MapStateDescriptor<>(
        "table-offsets", IntSerializer.INSTANCE, LongSerializer.INSTANCE);
  }
}
