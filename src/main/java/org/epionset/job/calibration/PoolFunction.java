package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.feed.SeriesHistory;
import org.epionset.fit.Pool;
import org.epionset.fit.PoolSample;

/** Learns what each group of like series has in common, once for each season to calibrate. */
final class PoolFunction extends KeyedProcessFunction<String, SeriesHistory, Pools> {
  private static final long serialVersionUID = 1L;
  private static final int SEASONS_TO_FIT = 2;

  private static final class Group {
    final PoolSample sample = new PoolSample();
    final IntSummaryStatistics years = new IntSummaryStatistics();
    boolean anyModelGiven;
  }

  private final CalibrationOptions options;
  private final Map<String, Group> groups = new HashMap<>();

  PoolFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(SeriesHistory history, Context context, Collector<Pools> out) {
    if (!history.seasons().isEmpty()) {
      Group group = groups.computeIfAbsent(context.getCurrentKey(), key -> new Group());
      group.sample.add(history);
      history.seasons().forEach(values -> group.years.accept(values.season().year()));
      group.anyModelGiven |= options.fit().givesModel(history.series());
      context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Pools> out) {
    Group group = Objects.requireNonNull(groups.remove(context.getCurrentKey()));
    int latest = group.years.getMax();
    int fittable =
        Math.min(latest, group.years.getMin() + (group.anyModelGiven ? 0 : SEASONS_TO_FIT));
    int first =
        Objects.requireNonNullElse(options.fromSeason(), options.live() ? latest : fittable);
    int last = options.live() ? Math.max(first, latest + 1) : latest;
    SortedMap<Integer, Pool> pools = new TreeMap<>();
    for (int year = Math.max(first, group.years.getMin()); year <= last; year++) {
      pools.put(year, Pool.learn(group.sample.before(year), options.fit()));
    }
    out.collect(new Pools(context.getCurrentKey(), pools));
  }
}
