package org.epionset.program.job.calibration;

import java.util.List;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.epionset.edge.config.Settings;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.PoolSample;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.program.job.detection.FamilyKey;
import org.epionset.program.job.detection.MonitorInput;
import org.epionset.program.job.state.JavaCodec;
import org.jspecify.annotations.Nullable;

/**
 * The calibration job's operators: gather, sample, then fit and solve in parallel. They keep a
 * key's work in plain fields until the end of its input. In batch mode that comes key by key, so
 * only one family's histories are on the heap at a time.
 *
 * @param tables those that differ from the deployed ones
 */
public record CalibrationTopology(
    DataStream<MonitorInput> tables, DataStream<CalibrationOutcome> outcomes) {
  static final long END_OF_INPUT = Long.MAX_VALUE;
  static final OutputTag<CalibrationOutcome> OUTCOMES =
      new OutputTag<>("outcomes", JavaCodec.typeOf(CalibrationOutcome.class));

  /**
   * Builds them on bounded streams.
   *
   * @param deployed what the tables topic holds, if there is one
   * @param showsDelay false for a file without report times, which leaves a learnt delay as it is
   */
  public static CalibrationTopology of(
      DataStream<MonitorInput> observations,
      @Nullable DataStream<MonitorInput> deployed,
      CalibrationOptions options,
      Settings settings,
      boolean showsDelay) {
    DataStream<CalibrationInput> histories =
        observations
            .keyBy(new FamilyKey(settings.hierarchy()), Types.STRING)
            .process(
                new HistoryFunction(settings.hierarchy(), options.counting()),
                CalibrationInput.TYPE)
            .name("histories");
    DataStream<PoolSample> samples =
        histories.transform(
            "samples", JavaCodec.typeOf(PoolSample.class), new SampleOperator(options));
    DataStream<CalibrationInput> all = histories;
    List<CalibrationInput> named =
        options.withoutHistory().stream()
            .<CalibrationInput>map(
                series -> new CalibrationInput.History(SeriesCounts.none(series)))
            .toList();
    if (!named.isEmpty()) {
      all =
          all.union(
              histories
                  .getExecutionEnvironment()
                  .fromData(named, CalibrationInput.TYPE)
                  .name("given models"));
    }
    if (deployed != null) {
      all =
          all.union(
              deployed
                  .flatMap(CalibrationTopology::asInput, CalibrationInput.TYPE)
                  .name("deployed plans"));
    }
    SingleOutputStreamOperator<MonitorInput> tables =
        all.keyBy(CalibrationInput::key, Types.STRING)
            .connect(samples.broadcast(new MapStateDescriptor<?, ?>[0]))
            .process(new SolveFunction(options, settings.monitor(), showsDelay), MonitorInput.TYPE)
            .name("fit and solve");
    return new CalibrationTopology(tables, tables.getSideOutput(OUTCOMES));
  }

  private static void asInput(MonitorInput input, Collector<CalibrationInput> out) {
    if (input instanceof MonitorInput.Plan plan) {
      out.collect(new CalibrationInput.Deployed(plan.entry()));
    }
  }
}
