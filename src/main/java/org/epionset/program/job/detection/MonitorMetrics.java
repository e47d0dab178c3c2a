package org.epionset.program.job.detection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.epionset.edge.legacy.SecondStateReader;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Concern;
import org.epionset.engine.watch.WatchTypes;

/**
 * The monitor's metrics. The gauges are checkpointed, since keyed state cannot be counted on
 * restore; after rescaling they are right only as sums over subtasks.
 */
final class MonitorMetrics {
  private static final String SERIES = "series";
  private static final String OWN_PLANS = "ownPlans";

  final Counter observations;
  final Counter missing;
  final Counter revisions;
  final Counter rejections;
  final Counter rejectedTables;

  private final Counter events;
  private final Counter retractions;
  private final Map<WatchType, Counter> eventsByWatch = new HashMap<>();
  private final Map<String, ListState<Long>> stored = new HashMap<>();
  // Flink's reporter reads these from another thread.
  private final Map<String, Long> counts = new ConcurrentHashMap<>();
  private int sharedPlans;

  MonitorMetrics(MetricGroup parent, OperatorStateStore store) throws Exception {
    MetricGroup group = parent.addGroup("epionset");
    observations = group.counter("observations");
    missing = group.counter("missing");
    revisions = group.counter("revisions");
    rejections = group.counter("rejections");
    rejectedTables = group.counter("rejectedTables");
    events = group.counter("events");
    retractions = group.counter("retractions");
    WatchTypes.ALL.forEach(type -> eventsByWatch.put(type, group.counter(type.name() + "Events")));
    List<String> gauges =
        Stream.concat(Stream.of(SERIES), Concern.REASONS.stream().map(Attention::gauge)).toList();
    gauges.forEach(name -> group.gauge(name, (Gauge<Long>) () -> countOf(name)));
    group.gauge("tables", (Gauge<Long>) this::plans);

    for (String name : Stream.concat(gauges.stream(), Stream.of(OWN_PLANS)).toList()) {
      ListState<Long> state =
          store.getListState(new ListStateDescriptor<>("count-" + name, LongSerializer.INSTANCE));
      stored.put(name, state);
      state.get().forEach(restored -> add(name, restored));
    }
    // Earlier releases stored all their counts in one array.
    ListState<long[]> old =
        store.getListState(
            new ListStateDescriptor<>("series-counts", LongPrimitiveArraySerializer.INSTANCE));
    old.get()
        .forEach(
            restored ->
                IntStream.range(0, restored.length)
                    .forEach(i -> add(SecondStateReader.GAUGES.get(i), restored[i])));
    old.clear();
  }

  void count(Announcement announced) {
    (announced.standing() ? events : retractions).inc();
    Objects.requireNonNull(eventsByWatch.get(announced.type())).inc(announced.standing() ? 1 : 0);
  }

  /** Moves a series from the gauges that it was in to those that it is in now. */
  void recount(boolean hadReports, Set<String> before, SeriesState state) {
    if (hadReports != state.hasReports()) {
      add(SERIES, hadReports ? -1 : 1);
    }
    if (!before.equals(state.gauges())) {
      before.forEach(gauge -> add(gauge, -1));
      state.gauges().forEach(gauge -> add(gauge, 1));
    }
  }

  void addOwnPlans(int plans) {
    add(OWN_PLANS, plans);
  }

  void setSharedPlans(int plans) {
    sharedPlans = plans;
  }

  /**
   * How many series lack a plan that they should have: all of them while there is no plan at all.
   */
  long lackingPlans() {
    return countOf(plans() == 0 ? SERIES : Attention.UNCALIBRATED.gauge());
  }

  void snapshot() throws Exception {
    for (Map.Entry<String, ListState<Long>> gauge : stored.entrySet()) {
      gauge.getValue().update(List.of(countOf(gauge.getKey())));
    }
  }

  private long plans() {
    return countOf(OWN_PLANS) + sharedPlans;
  }

  private long countOf(String name) {
    return counts.getOrDefault(name, 0L);
  }

  private void add(String name, long change) {
    counts.merge(name, change, Long::sum);
  }
}
