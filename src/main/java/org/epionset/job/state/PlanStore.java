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
import org.epionset.job.state.PlanShard.Assignment;
import org.epionset.monitor.Deadlines;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;

/**
 * The broadcast tables: each content once, under its hash, for as long as a series has it. Every
 * change costs the same however many tables there are, and the result does not depend on how the
 * topic's partitions interleave.
 */
public final class PlanStore {
  // Part of the stored format: a series' shard follows from its key.
  private static final int SHARDS = 1021;

  private final BroadcastState<Integer, PlanShard> stored;
  private final BroadcastState<Integer, Long> offsets;
  private final Deadlines deadlines;
  private final TableCodec codec = new TableCodec();
  private final List<Map<String, List<Assignment>>> shards = new ArrayList<>();
  private final Map<Long, StoredPlan> tables = new HashMap<>();
  private final BitSet unsaved = new BitSet();
  private long changes;

  public PlanStore(OperatorStateStore store, Deadlines deadlines) throws Exception {
    stored = store.getBroadcastState(shardsState());
    offsets = store.getBroadcastState(offsetsState());
    this.deadlines = deadlines;
    for (int number = 0; number < SHARDS; number++) {
      PlanShard shard = stored.get(number);
      shards.add(shard == null ? new HashMap<>() : shard.unpack(this::shared));
      shards
          .get(number)
          .values()
          .forEach(own -> own.forEach(assignment -> assignment.table().users++));
    }
  }

  public static MapStateDescriptor<?, ?>[] states() {
    return new MapStateDescriptor<?, ?>[] {shardsState(), offsetsState()};
  }

  /** Also lets go of the owner's tables that have outlived the retention. */
  public void assign(TableKey key, Season season, byte[] content, long writtenAt) {
    StoredPlan table = shared(TableCodec.hash(content), content);
    table.users++;
    remove(key);
    List<Assignment> own =
        shards.get(shardOf(key.owner())).computeIfAbsent(key.owner(), owner -> new ArrayList<>(2));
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
      stored.put(number, PlanShard.of(shards.get(number)));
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

  public List<PlannedSeason> assignedTo(String owner) {
    return shards.get(shardOf(owner)).getOrDefault(owner, List.of()).stream()
        .map(each -> new PlannedSeason(each.season(), each.table().hash, each.table().open(codec)))
        .toList();
  }

  private void release(String owner, Predicate<Assignment> outdated) {
    changes++;
    unsaved.set(shardOf(owner));
    Map<String, List<Assignment>> shard = shards.get(shardOf(owner));
    List<Assignment> own = shard.getOrDefault(owner, List.of());
    for (Assignment assignment : own.stream().filter(outdated).toList()) {
      own.remove(assignment);
      if (--assignment.table().users == 0) {
        tables.remove(assignment.table().hash);
      }
    }
    if (own.isEmpty()) {
      shard.remove(owner);
    }
  }

  private StoredPlan shared(long hash, byte[] content) {
    return tables.computeIfAbsent(hash, unused -> new StoredPlan(hash, content));
  }

  private static int shardOf(String owner) {
    return Math.floorMod(owner.hashCode(), SHARDS);
  }

  private static MapStateDescriptor<Integer, PlanShard> shardsState() {
    return new MapStateDescriptor<>(
        "tables", IntSerializer.INSTANCE, new StateFormat.Tables().restoreSerializer());
  }

  private static MapStateDescriptor<Integer, Long> offsetsState() {
    return new MapStateDescriptor<>(
        "table-offsets", IntSerializer.INSTANCE, LongSerializer.INSTANCE);
  }
}
