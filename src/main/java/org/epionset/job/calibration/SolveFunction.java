package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.Calibrator;
import org.epionset.calibration.PoolSample;
import org.epionset.calibration.SeriesCalibration;
import org.epionset.series.SeriesCounts;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/** Holds each series' counts until the samples are known, then calibrates it. */
final class SolveFunction
    extends KeyedBroadcastProcessFunction<String, SeriesCounts, PoolSample, SpecificRecordBase> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, SeriesCounts> waiting = new HashMap<>();
  private final Map<String, PoolSample> samples = new HashMap<>();
  private transient @Nullable Calibrator calibrator;

  SolveFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(
      SeriesCounts counts, ReadOnlyContext context, Collector<SpecificRecordBase> out) {
    // A region that the settings name comes once without counts, and perhaps again with them.
    waiting.merge(context.getCurrentKey(), counts, (one, other) -> one.isEmpty() ? other : one);
    context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
  }

  @Override
  public void processBroadcastElement(
      PoolSample sample, Context context, Collector<SpecificRecordBase> out) {
    samples.put(sample.group(), sample);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<SpecificRecordBase> out) {
    if (calibrator == null) {
      calibrator = new Calibrator(options);
    }
    SeriesCounts counts = Objects.requireNonNull(waiting.remove(context.getCurrentKey()));
    SeriesCalibration result =
        calibrator.calibrate(counts, samples.get(PoolSample.groupOf(counts)));
    result
        .seasons()
        .forEach(
            (season, solved) -> out.collect(TableCodec.record(counts.series(), season, solved)));
    context.output(CalibrationTopology.NOTES, result.summary());
  }
}
