package org.epionset.program.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.DelayPlan;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanChanges;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.PoolSample;
import org.epionset.engine.plugin.plan.SeriesCalibration;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.program.job.detection.MonitorInput;

/**
 * Holds a series' counts until the samples are known, calibrates it, and emits the plans that
 * differ from its deployed ones.
 */
final class SolveFunction
    extends KeyedBroadcastProcessFunction<String, CalibrationInput, PoolSample, MonitorInput> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final MonitorOptions monitoring;
  private final boolean showsDelay;
  private final Map<String, SeriesCounts> waiting = new HashMap<>();
  private final Map<String, PoolSample> samples = new HashMap<>();
  private transient Map<String, OwnedPlans> deployed;
  private transient Calibrator calibrator;

  SolveFunction(CalibrationOptions options, MonitorOptions monitoring, boolean showsDelay) {
    this.options = options;
    this.monitoring = monitoring;
    this.showsDelay = showsDelay;
  }

  @Override
  public void open(OpenContext context) {
    deployed = new HashMap<>();
    calibrator = new Calibrator(options);
  }

  @Override
  public void processElement(
      CalibrationInput input, ReadOnlyContext context, Collector<MonitorInput> out) {
    String key = context.getCurrentKey();
    if (input instanceof CalibrationInput.History history) {
      // A region that the settings name comes once without counts, and perhaps again with them.
      waiting.merge(key, history.counts(), (one, other) -> one.isEmpty() ? other : one);
    } else {
      deployed.put(
          key,
          deployed
              .getOrDefault(key, OwnedPlans.NONE)
              .with(((CalibrationInput.Deployed) input).entry(), monitoring.retention()));
    }
    context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
  }

  @Override
  public void processBroadcastElement(
      PoolSample sample, Context context, Collector<MonitorInput> out) {
    calibrator.learn(samples.merge(sample.group(), sample, PoolSample::merge));
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<MonitorInput> out) {
    OwnedPlans old =
        Objects.requireNonNullElse(deployed.remove(context.getCurrentKey()), OwnedPlans.NONE);
    SeriesCounts counts = waiting.remove(context.getCurrentKey());
    if (counts == null) {
      return;
    }
    SeriesCalibration result = calibrator.calibrate(counts);
    PlanChanges changes =
        PlanChanges.of(
            result.plans().stream()
                .filter(plan -> showsDelay || !plan.slot().equals(DelayPlan.SLOT))
                .toList(),
            old,
            PlanRecords.FORMAT);
    changes.entries().forEach(entry -> out.collect(new MonitorInput.Plan(entry)));
    context.output(
        CalibrationTopology.OUTCOMES, new CalibrationOutcome(result.summary(), changes.words()));
  }
}
