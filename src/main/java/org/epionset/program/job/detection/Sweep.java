package org.epionset.program.job.detection;

import java.time.Clock;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A visit to every series, spread over checkpoints so that none of them times out. That it is owed
 * is checkpointed. After a restore it starts again, and is quick with the series that it has done.
 */
final class Sweep {
  /** Visits one series. The time is that of the request to reannounce, if one is owed. */
  interface Visitor {
    void visit(String key, @Nullable Long reannounceAt) throws Exception;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Sweep.class);
  private static final long NO_REQUEST = Long.MIN_VALUE;

  private final ListState<Long> stored;
  private final Supplier<List<String>> keys;
  private final Clock clock;
  // The latest request to reannounce, or NO_REQUEST. It is absent while no visit is owed.
  private @Nullable Long owed;
  private @Nullable Iterator<String> left;

  Sweep(OperatorStateStore store, Supplier<List<String>> keys, Clock clock) throws Exception {
    this.keys = keys;
    this.clock = clock;
    stored = store.getUnionListState(new ListStateDescriptor<>("sweep", LongSerializer.INSTANCE));
    stored.get().forEach(this::reannounce);
  }

  void start() {
    reannounce(NO_REQUEST);
  }

  void reannounce(long requestedAt) {
    owed = owed == null ? requestedAt : Math.max(owed, requestedAt);
    left = null;
  }

  /** Visits series until all are done or the time is up. */
  void advance(Duration time, Visitor visitor) throws Exception {
    if (owed == null) {
      return;
    }
    Long reannounceAt = owed == NO_REQUEST ? null : owed;
    Iterator<String> rest = left != null ? left : keys.get().iterator();
    for (long end = clock.millis() + time.toMillis(); rest.hasNext() && clock.millis() < end; ) {
      visitor.visit(rest.next(), reannounceAt);
    }
    if (rest.hasNext()) {
      LOG.info("Not every series has been judged anew yet. The next checkpoint goes on with that.");
      left = rest;
    } else {
      owed = null;
      left = null;
    }
  }

  void snapshot() throws Exception {
    stored.update(owed == null ? List.of() : List.of(owed));
  }
}
