package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.Calibrator;
import org.epionset.calibration.PoolSample;
import org.epionset.calibration.SeriesCalibration;
import org.epionset.series.SeriesCounts;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.Envelope;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/** Holds each series' counts until the samples are known, then calibrates it. */
final class SolveFunction
    extends KeyedBroadcastProcessFunction<String, SeriesCounts, PoolSample, Envelope<?>> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, SeriesCounts> waiting = new HashMap<>();

  private transient @Nullable Calibrator calibrator;

  SolveFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(
      SeriesCounts counts, ReadOnlyContext context, Collector<Envelope<?>> out) {
    // A region that the settings name comes once without counts, and perhaps again with them.
    waiting.merge(context.getCurrentKey(), counts, (one, other) -> one.isEmpty() ? other : one);
    context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
  }

  @Override
  public void processBroadcastElement(
      PoolSample sample, Context context, Collector<Envelope<?>> out) {
    calibrator().learn(sample);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Envelope<?>> out) {

    SeriesCounts counts = Objects.requireNonNull(waiting.remove(context.getCurrentKey()));
    SeriesCalibration result = calibrator().calibrate(counts);
    result
        .seasons()
        .forEach(
            (season, solved) ->
                out.collect(Envelope.of(TableCodec.record(counts.series(), season, solved))));
    result
        .seasonless()
        .forEach(
            season -> out.collect(Envelope.of(TableCodec.seasonless(counts.series(), season))));
    if (!result.delay().isNone()) {
      out.collect(Envelope.of(DelayCodec.record(counts.series(), result.delay())));
    }
    context.output(CalibrationTopology.NOTES, result.summary());
  }

  private Calibrator calibrator() {
    calibrator = calibrator == null ? new Calibrator(options) : calibrator;
    return calibrator;
  }
}
