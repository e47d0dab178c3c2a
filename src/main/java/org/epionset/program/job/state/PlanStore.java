package org.epionset.program.job.state;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.util.function.ThrowingConsumer;
import org.apache.flink.util.function.ThrowingRunnable;
import org.epionset.edge.legacy.PlanShard;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanBook;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.series.SeriesId;
import org.epionset.job.state.StateFormat;

/**
 * The plans in Flink's state. A series' own lie under its key, and only those for many series are
 * broadcast.
 */
public final class PlanStore {
  private final BroadcastState<String, OwnedPlans> shared;
  private final ValueState<OwnedPlans> own;
  private final BroadcastState<Integer, PlanShard> firstShards;
  private final BroadcastState<Integer, Long> firstOffsets;

  private final PlanBook book;

  public PlanStore(OperatorStateStore operator, KeyedStateStore keyed, PlanBook book)
      throws Exception {
    shared =
        operator.getBroadcastState(
            new MapStateDescriptor<>(
                "shared-plans",
                StringSerializer.INSTANCE,
                new StateFormat.Plans().restoreSerializer()));
    own =
        keyed.getState(
            new ValueStateDescriptor<>("plans", new StateFormat.Plans().restoreSerializer()));
    firstShards =
        operator.getBroadcastState(
            new MapStateDescriptor<>(
                "tables", IntSerializer.INSTANCE, new StateFormat.Tables().restoreSerializer()));
    firstOffsets =
        operator.getBroadcastState(
            new MapStateDescriptor<>(
                "table-offsets", IntSerializer.INSTANCE, LongSerializer.INSTANCE));
    this.book = book;
    shared.immutableEntries().forEach(owner -> owner.getValue().entries().forEach(book::take));
  }

  /** Hands over the plans that a state of version 1 broadcast, and lets go of them. */
  public void migrate(ThrowingConsumer<PlanEntry, Exception> taker) throws Exception {
    for (Map.Entry<Integer, PlanShard> shard : firstShards.immutableEntries()) {
      for (PlanEntry entry : shard.getValue().entries()) {
        taker.accept(entry);
      }
    }
    firstShards.clear();
    firstOffsets.clear();
  }

  /** Takes an entry for many series, and returns whether it changes anything. */
  public boolean takeShared(PlanEntry entry) throws Exception {
    boolean changed = book.take(entry);
    shared.put(entry.owner(), book.sharedBy(entry.owner()));
    return changed;
  }

  /** Takes an entry of the current series, and returns how many more seasons now have a plan. */
  public int takeOwn(PlanEntry entry) {
    OwnedPlans before = own();
    OwnedPlans after = book.with(before, entry);
    ThrowingRunnable.unchecked(() -> own.update(after)).run();
    return after.seasons() - before.seasons();
  }

  /** That of the current series. */
  public SeriesPlan plan(SeriesId series, long firstReportedAt) {
    return book.plan(series, own(), firstReportedAt);
  }

  public PlanBook shared() {
    return book;
  }

  private OwnedPlans own() {
    try {
      return Objects.requireNonNullElse(own.value(), OwnedPlans.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
