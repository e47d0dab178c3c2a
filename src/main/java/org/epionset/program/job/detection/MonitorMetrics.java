package org.epionset.program.job.detection;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.epionset.engine.monitor.SeriesState;

/**
 * The monitor's metrics. The counts of series are checkpointed, since keyed state cannot be counted
 * on restore; after rescaling they are right only as sums over subtasks.
 */
final class MonitorMetrics {
  // State stores the counts in this order and then the number of plans, so additions go after that.
  private static final List<String> GAUGES =
      List.of("series", "silentSeries", "uncalibratedSeries", "unwatchedSeries", "risingSeries");
  private static final int UNCALIBRATED = GAUGES.indexOf("uncalibratedSeries");
  private static final int OWN_PLANS = GAUGES.size();

  final Counter observations;
  final Counter missing;
  final Counter revisions;
  final Counter rejections;
  final Counter rejectedTables;
  final Counter events;
  final Counter waveEvents;
  final Counter retractions;

  private final ListState<long[]> stored;
  private final long[] counts = new long[OWN_PLANS + 1];
  private int sharedPlans;

  MonitorMetrics(MetricGroup parent, OperatorStateStore store) throws Exception {
    MetricGroup group = parent.addGroup("epionset");
    observations = group.counter("observations");
    missing = group.counter("missing");
    revisions = group.counter("revisions");
    rejections = group.counter("rejections");
    rejectedTables = group.counter("rejectedTables");
    events = group.counter("events");
    waveEvents = group.counter("waveEvents");
    retractions = group.counter("retractions");
    stored =
        store.getListState(
            new ListStateDescriptor<>("series-counts", LongPrimitiveArraySerializer.INSTANCE));
    for (long[] restored : stored.get()) {
      IntStream.range(0, restored.length).forEach(i -> counts[i] += restored[i]);
    }
    IntStream.range(0, GAUGES.size())
        .forEach(i -> group.gauge(GAUGES.get(i), (Gauge<Long>) () -> counts[i]));
    group.gauge("tables", (Gauge<Long>) () -> counts[OWN_PLANS] + sharedPlans);
  }

  /** A bit for each gauge that counts the series. A state without a report is no series. */
  static int marks(SeriesState state) {
    return (state.ledger.isEmpty() ? 0 : 1)
        | (state.silent ? 2 : 0)
        | (state.uncalibrated ? 4 : 0)
        | (state.unwatched ? 8 : 0)
        | (state.rising ? 16 : 0);
  }

  void recount(int marksBefore, int marks) {
    for (int i = 0; i < GAUGES.size(); i++) {
      counts[i] += (marks >> i & 1) - (marksBefore >> i & 1);
    }
  }

  void addOwnPlans(int plans) {
    counts[OWN_PLANS] += plans;
  }

  void setSharedPlans(int plans) {
    sharedPlans = plans;
  }

  /**
   * How many series lack a plan that they should have: all of them while there is no plan at all.
   */
  long lackingPlans() {
    return counts[OWN_PLANS] + sharedPlans == 0 ? counts[0] : counts[UNCALIBRATED];
  }

  void snapshot() throws Exception {
    stored.update(List.of(counts.clone()));
  }
}
