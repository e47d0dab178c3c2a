package org.epionset.program.job.state;

import java.util.Objects;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.epionset.engine.area.Hierarchy;

/** Keeps the fingerprint of the regions and strata under which an operator's state was made. */
public final class HierarchyMark {
  private static final String NAME = "hierarchy";

  private HierarchyMark() {}

  /**
   * Stores the present fingerprint, and returns the restored one. A state without one had no
   * hierarchy.
   */
  public static long replace(OperatorStateStore store, long present) throws Exception {
    BroadcastState<String, Long> stored =
        store.getBroadcastState(
            new MapStateDescriptor<>(NAME, StringSerializer.INSTANCE, LongSerializer.INSTANCE));
    long before = Objects.requireNonNullElse(stored.get(NAME), Hierarchy.NO_FINGERPRINT);
    stored.put(NAME, present);
    return before;
  }
}
