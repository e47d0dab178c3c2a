package org.epionset.program.job.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.plan.DelayCodec;
import org.epionset.edge.wire.plan.OwnedPlans;
import org.epionset.edge.wire.plan.PlanChanges;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.edge.wire.plan.PlanEntry;
import org.epionset.edge.wire.plan.TableCodec;
import org.epionset.engine.calibration.CalibrationOptions;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.PoolSample;
import org.epionset.engine.calibration.SeriesCalibration;
import org.epionset.engine.monitor.Deadlines;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.series.SeriesCounts;

/**
 * Holds a series' counts until the samples are known, calibrates it, and emits the plans that
 * differ from its deployed ones.
 */
final class SolveFunction
    extends KeyedBroadcastProcessFunction<String, CalibrationInput, PoolSample, Envelope<?>> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final MonitorOptions monitoring;
  private final boolean showsDelay;
  private final Map<String, SeriesCounts> waiting = new HashMap<>();
  private final Map<String, PoolSample> samples = new HashMap<>();
  private transient Map<String, OwnedPlans> deployed;
  private transient Calibrator calibrator;
  private transient PlanDecoder decoder;

  private transient PlanChanges words;

  SolveFunction(CalibrationOptions options, MonitorOptions monitoring, boolean showsDelay) {
    this.options = options;
    this.monitoring = monitoring;
    this.showsDelay = showsDelay;
  }

  @Override
  public void open(OpenContext context) {
    deployed = new HashMap<>();
    calibrator = new Calibrator(options);
    decoder = new PlanDecoder(null);

    words = new PlanChanges();
  }

  @Override
  public void processElement(
      CalibrationInput input, ReadOnlyContext context, Collector<Envelope<?>> out) {
    String key = context.getCurrentKey();
    if (input instanceof CalibrationInput.History history) {
      // A region that the settings name comes once without counts, and perhaps again with them.
      waiting.merge(key, history.counts(), (one, other) -> one.isEmpty() ? other : one);
    } else {
      deployed.put(
          key,
          deployed
              .getOrDefault(key, OwnedPlans.NONE)
              .with(((CalibrationInput.Deployed) input).entry(), new Deadlines(monitoring)));
    }
    context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
  }

  @Override
  public void processBroadcastElement(
      PoolSample sample, Context context, Collector<Envelope<?>> out) {
    calibrator.learn(samples.merge(sample.group(), sample, PoolSample::merge));
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Envelope<?>> out) {
    OwnedPlans old =
        Objects.requireNonNullElse(deployed.remove(context.getCurrentKey()), OwnedPlans.NONE);
    SeriesCounts counts = waiting.remove(context.getCurrentKey());
    if (counts == null) {
      return;
    }
    SeriesCalibration result = calibrator.calibrate(counts);
    List<SpecificRecordBase> records = new ArrayList<>();
    result
        .seasons()
        .forEach(
            (season, solved) -> records.add(TableCodec.record(counts.series(), season, solved)));
    result
        .seasonless()
        .forEach(season -> records.add(TableCodec.seasonless(counts.series(), season)));
    if (showsDelay && !counts.isEmpty()) {
      records.add(DelayCodec.record(counts.series(), result.delay()));
    }
    List<String> changes = new ArrayList<>();
    for (SpecificRecordBase record : records) {
      PlanEntry next = decoder.entry(record);
      if (!next.saysTheSame(old.get(next.slot()))) {
        changes.add(words.between(old.get(next.slot()), next));
        out.collect(Envelope.of(record));
      }
    }
    context.output(CalibrationTopology.OUTCOMES, new CalibrationOutcome(result.summary(), changes));
  }
}
