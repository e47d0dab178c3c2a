package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.PoolSample;
import org.epionset.series.SeriesCounts;

/** Draws the sample of each group of like series. */
final class PoolFunction extends KeyedProcessFunction<String, SeriesCounts, PoolSample> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, PoolSample> samples = new HashMap<>();

  PoolFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(SeriesCounts counts, Context context, Collector<PoolSample> out) {
    samples
        .computeIfAbsent(context.getCurrentKey(), group -> new PoolSample(group, options))
        .add(counts);
    context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<PoolSample> out) {
    out.collect(Objects.requireNonNull(samples.remove(context.getCurrentKey())));
  }
}
