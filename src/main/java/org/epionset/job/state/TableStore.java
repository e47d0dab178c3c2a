package org.epionset.job.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.epionset.calendar.Season;
import org.epionset.job.state.Assignments.Assignment;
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
  private final BroadcastState<String, Assignments> assignments;
  private final BroadcastState<Long, TableBytes> tables;
  private final BroadcastState<Integer, Long> offsets;
  private final Deadlines deadlines;
  private final TableCodec codec = new TableCodec();
  private final Map<Long, Integer> users = new HashMap<>();
  private long changes;

  public TableStore(OperatorStateStore store, Deadlines deadlines) throws Exception {
    assignments = store.getBroadcastState(assignmentsState());
    tables = store.getBroadcastState(tablesState());
    offsets = store.getBroadcastState(offsetsState());
    this.deadlines = deadlines;
    for (Map.Entry<String, Assignments> entry : assignments.entries()) {
      entry.getValue().all.forEach(assignment -> users.merge(assignment.hash(), 1, Integer::sum));
    }
  }

  public static MapStateDescriptor<?, ?>[] states() {
    return new MapStateDescriptor<?, ?>[] {assignmentsState(), tablesState(), offsetsState()};
  }

  /** The series' own table for the season, or else the one for all series. */
  public @Nullable NamedTable find(String series, Season season) throws Exception {
    NamedTable own = assignedTo(series, season);
    return own != null ? own : assignedTo(TableKey.ALL_SERIES, season);
  }

  /** Also lets go of the owner's tables that have outlived the retention. */
  public void assign(TableKey key, Season season, byte[] content, long writtenAt) throws Exception {
    long hash = TableCodec.hash(content);
    if (users.merge(hash, 1, Integer::sum) == 1) {
      tables.put(hash, new TableBytes(content));
    }
    List<Assignment> kept = without(key);
    kept.add(new Assignment(season, hash, writtenAt));
    long newest = kept.stream().mapToLong(Assignment::writtenAt).max().orElseThrow();
    for (Assignment assignment : List.copyOf(kept)) {
      if (deadlines.expiry(assignment.season(), assignment.writtenAt()) < newest) {
        kept.remove(assignment);
        release(assignment.hash());
      }
    }
    assignments.put(key.owner(), new Assignments(kept));
  }

  public void remove(TableKey key) throws Exception {
    List<Assignment> kept = without(key);
    if (kept.isEmpty()) {
      assignments.remove(key.owner());
    } else {
      assignments.put(key.owner(), new Assignments(kept));
    }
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
    return users.size();
  }

  private @Nullable NamedTable assignedTo(String owner, Season season) throws Exception {
    Assignments own = assignments.get(owner);
    if (own == null) {
      return null;
    }
    if (!season.equals(own.lastSeason)) {
      own.lastSeason = season;
      own.lastTable = null;
      for (Assignment assignment : own.all) {
        if (assignment.season().equals(season)) {
          own.lastTable = tables.get(assignment.hash()).open(codec);
        }
      }
    }
    return own.lastTable;
  }

  private List<Assignment> without(TableKey key) throws Exception {
    changes++;
    Assignments own = assignments.get(key.owner());
    List<Assignment> kept = new ArrayList<>();
    for (Assignment assignment : own == null ? List.<Assignment>of() : own.all) {
      if (assignment.season().year() == key.year() && assignment.season().unit() == key.unit()) {
        release(assignment.hash());
      } else {
        kept.add(assignment);
      }
    }
    return kept;
  }

  private void release(long hash) throws Exception {
    if (users.computeIfPresent(hash, (unused, count) -> count == 1 ? null : count - 1) == null) {
      tables.remove(hash);
    }
  }

  private static MapStateDescriptor<String, Assignments> assignmentsState() {
    return new MapStateDescriptor<>(
        "assignments",
        StringSerializer.INSTANCE,
        new StateFormat.TableChoices().restoreSerializer());
  }

  private static MapStateDescriptor<Long, TableBytes> tablesState() {
    return new MapStateDescriptor<>(
        "tables", LongSerializer.INSTANCE, new StateFormat.Table().restoreSerializer());
  }

  private static MapStateDescriptor<Integer, Long> offsetsState() {
    return new MapStateDescriptor<>(
        "table-offsets", IntSerializer.INSTANCE, LongSerializer.INSTANCE);
  }
}
