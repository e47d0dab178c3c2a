package org.epionset.job.calibration;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.feed.SeriesHistory;
import org.epionset.fit.Pool;
import org.epionset.fit.PoolSample;
import org.jspecify.annotations.Nullable;

/** Holds each history until the pools are known, then calibrates it. */
final class SolveFunction
    extends KeyedBroadcastProcessFunction<String, SeriesHistory, Pools, SpecificRecordBase> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, SeriesHistory> histories = new HashMap<>();
  private final Map<String, SortedMap<Integer, Pool>> pools = new HashMap<>();
  private transient @Nullable Calibrator calibrator;

  SolveFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(
      SeriesHistory history, ReadOnlyContext context, Collector<SpecificRecordBase> out) {
    // A region that the settings name comes once without a history, and perhaps again with one.
    histories.merge(
        context.getCurrentKey(), history, (one, other) -> one.seasons().isEmpty() ? other : one);
    context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
  }

  @Override
  public void processBroadcastElement(
      Pools group, Context context, Collector<SpecificRecordBase> out) {
    pools.put(group.group(), group.bySeason());
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<SpecificRecordBase> out) {
    if (calibrator == null) {
      calibrator = new Calibrator(options, LocalDate.now(ZoneOffset.UTC));
    }
    SeriesHistory history = Objects.requireNonNull(histories.remove(context.getCurrentKey()));
    Outcome outcome =
        calibrator.calibrate(
            history,
            pools.getOrDefault(PoolSample.groupOf(history), new TreeMap<>()),
            out::collect);
    context.output(CalibrationTopology.OUTCOMES, outcome);
  }
}
