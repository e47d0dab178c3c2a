package org.epionset.job.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.util.FlinkRuntimeException;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.calendar.Season;
import org.epionset.calibration.SeriesPlan;
import org.epionset.calibration.SeriesSettings;
import org.epionset.calibration.WavePlan;
import org.epionset.job.state.PlanShard.Assignment;
import org.epionset.monitor.Deadlines;
import org.epionset.series.SeriesId;
import org.epionset.series.delay.ReportingDelay;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.SingleObject;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;
import org.epionset.wire.WavePlanCodec;
import org.jspecify.annotations.Nullable;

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
  private final BroadcastState<String, byte[]> storedWaves;
  private final BroadcastState<String, byte[]> delays;
  private final SingleObject<DelayRecord> delayRecords = new SingleObject<>(new DelayRecord());
  private final Deadlines deadlines;
  private final TableCodec codec = new TableCodec();
  private final List<Map<String, List<Assignment>>> shards = new ArrayList<>();
  private final Map<Long, StoredPlan> tables = new HashMap<>();
  private final BitSet unsaved = new BitSet();
  private long changes;
  private @Nullable WavePlan waves;

  public PlanStore(OperatorStateStore store, Deadlines deadlines) throws Exception {
    stored = store.getBroadcastState(shardsState());
    offsets = store.getBroadcastState(offsetsState());
    this.deadlines = deadlines;
    storedWaves = store.getBroadcastState(recordsState("wave-plan"));
    delays = store.getBroadcastState(recordsState("delays"));
    waves = openWaves(storedWaves.get(WavePlanCodec.KEY));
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
    return new MapStateDescriptor<?, ?>[] {
      shardsState(), offsetsState(), recordsState("wave-plan"), recordsState("delays")
    };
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

  /**
   * Takes the wave plan's record, or an empty one to remove it. Returns whether that is a change.
   */
  public boolean assignWaves(byte[] record) throws Exception {
    if (Arrays.equals(record, storedWaves.get(WavePlanCodec.KEY))) {
      return false;
    }
    storedWaves.put(WavePlanCodec.KEY, record);
    waves = openWaves(record);
    changes++;
    return true;
  }

  /** Takes a series' delay record, or an empty one to remove it. */
  public void assignDelay(String owner, byte[] record) throws Exception {
    if (record.length == 0) {
      delays.remove(owner);
    } else {
      delays.put(owner, record);
    }
    changes++;
  }

  /** The series' own plans and, for seasons without one, those that the other owner has. */
  public SeriesPlan plan(
      SeriesId series, SeriesId other, SeriesSettings settings, long firstReportedAt) {
    Map<Season, StoredPlan> found = new LinkedHashMap<>();
    for (String owner : List.of(series.key(), other.key())) {
      shards.get(shardOf(owner)).getOrDefault(owner, List.of()).stream()
          .filter(each -> settings.choice().allows(each.season()))
          .forEach(each -> found.putIfAbsent(each.season(), each.table()));
    }
    List<PlannedSeason> seasons = new ArrayList<>();
    List<Season> seasonless = new ArrayList<>();
    found.forEach(
        (season, plan) ->
            plan.open(codec)
                .ifPresentOrElse(
                    detector -> seasons.add(new PlannedSeason(season, plan.hash, detector)),
                    () -> seasonless.add(season)));
    seasons.sort(Comparator.comparingInt(planned -> planned.season().firstEpochDay()));
    return SeriesPlan.of(
        settings,
        seasons,
        seasonless,
        waves == null ? null : waves.of(series, firstReportedAt),
        delayOf(series));
  }

  private ReportingDelay delayOf(SeriesId series) {
    byte[] record;
    try {
      record = delays.get(series.key());
    } catch (Exception e) {
      throw new FlinkRuntimeException(e);
    }
    return record == null ? ReportingDelay.NONE : DelayCodec.delay(delayRecords.decode(record));
  }

  private static @Nullable WavePlan openWaves(byte @Nullable [] record) {
    return record == null || record.length == 0
        ? null
        : WavePlanCodec.plan(new SingleObject<>(new WavePlanRecord()).decode(record));
  }

  private static MapStateDescriptor<String, byte[]> recordsState(String name) {
    return new MapStateDescriptor<>(
        name, StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE);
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
