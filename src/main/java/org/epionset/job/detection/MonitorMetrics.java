package org.epionset.job.detection;

import java.util.List;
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
  final Counter observations;
  final Counter missing;
  final Counter revisions;
  final Counter rejections;
  final Counter rejectedTables;
  final Counter events;
  final Counter retractions;

  private final ListState<long[]> stored;
  private long series;
  private long silent;
  private long uncalibrated;

  MonitorMetrics(MetricGroup parent, OperatorStateStore store, PlanStore tables) throws Exception {
    MetricGroup group = parent.addGroup("epionset");
    observations = group.counter("observations");
    missing = group.counter("missing");
    revisions = group.counter("revisions");
    rejections = group.counter("rejections");
    rejectedTables = group.counter("rejectedTables");
    events = group.counter("events");
    retractions = group.counter("retractions");
    stored =
        store.getListState(
            new ListStateDescriptor<>("series-counts", LongPrimitiveArraySerializer.INSTANCE));
    for (long[] counts : stored.get()) {
      series += counts[0];
      silent += counts[1];
      uncalibrated += counts[2];
    }
    group.gauge("series", (Gauge<Long>) () -> series);
    group.gauge("silentSeries", (Gauge<Long>) () -> silent);
    group.gauge("uncalibratedSeries", (Gauge<Long>) () -> uncalibrated);
    group.gauge("tables", (Gauge<Integer>) tables::size);
  }

  void addSeries() {
    series++;
  }

  void moved(boolean wasSilent, boolean wasUncalibrated, SeriesState now) {
    silent += Boolean.compare(now.silent, wasSilent);
    uncalibrated += Boolean.compare(now.uncalibrated, wasUncalibrated);
  }

  void snapshot() throws Exception {
    stored.update(List.of(new long[] {series, silent, uncalibrated}));
  }
}
