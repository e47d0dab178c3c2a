package org.epionset.job.detection;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.epionset.job.state.PlanStore;
import org.epionset.monitor.SeriesState;

/**
 * The monitor's metrics. The counts of series are checkpointed, since keyed state cannot be counted
 * on restore; after rescaling they are right only as sums over subtasks.
 */
final class MonitorMetrics {
  // State stores the counts in this order, so additions go last.
  private static final List<String> GAUGES =
      List.of("series", "silentSeries", "uncalibratedSeries", "unwatchedSeries", "risingSeries");

  final Counter observations;
  final Counter missing;
  final Counter revisions;
  final Counter rejections;
  final Counter rejectedTables;
  final Counter events;
  final Counter waveEvents;
  final Counter retractions;

  private final ListState<long[]> stored;
  private final long[] counts = new long[GAUGES.size()];

  MonitorMetrics(MetricGroup parent, OperatorStateStore store, PlanStore plans) throws Exception {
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
    IntStream.range(0, counts.length)
        .forEach(i -> group.gauge(GAUGES.get(i), (Gauge<Long>) () -> counts[i]));
    group.gauge("tables", (Gauge<Integer>) plans::size);
  }

  /** Counts a series in, with 1, or out, with -1. A state without a report is no series yet. */
  void count(SeriesState state, int sign) {
    counts[0] += state.ledger.kinds != 0 ? sign : 0;
    counts[1] += state.silent ? sign : 0;
    counts[2] += state.uncalibrated ? sign : 0;
    counts[3] += state.unwatched ? sign : 0;
    counts[4] += state.rising ? sign : 0;
  }

  void snapshot() throws Exception {
    stored.update(List.of(counts.clone()));
  }
}
