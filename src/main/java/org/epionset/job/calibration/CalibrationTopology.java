package org.epionset.job.calibration;

import java.util.List;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.epionset.calibration.CalibrationNotes;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.PoolSample;
import org.epionset.job.detection.Intake;
import org.epionset.job.state.JavaCodec;
import org.epionset.job.state.RecordCodec;
import org.epionset.series.SeriesCounts;
import org.epionset.wire.Envelope;

/**
 * The calibration job's operators: gather, pool, then fit and solve in parallel. The input is
 * bounded and a failed job starts again from it, so they keep their work in plain fields.
 */
public record CalibrationTopology(
    DataStream<Envelope<?>> tables, DataStream<CalibrationNotes> notes) {
  static final long END_OF_INPUT = Long.MAX_VALUE;
  static final OutputTag<CalibrationNotes> NOTES =
      new OutputTag<>("notes", JavaCodec.typeOf(CalibrationNotes.class));

  private static final TypeInformation<SeriesCounts> HISTORY = JavaCodec.typeOf(SeriesCounts.class);

  public static CalibrationTopology of(
      DataStream<Intake> observations, CalibrationOptions options) {
    DataStream<SeriesCounts> histories =
        observations
            .keyBy(Intake::key, Types.STRING)
            .process(new HistoryFunction(options.counting()), HISTORY)
            .name("histories");
    DataStream<PoolSample> pools =
        histories
            .keyBy(PoolSample::groupOf, Types.STRING)
            .process(new PoolFunction(options), JavaCodec.typeOf(PoolSample.class))
            .name("pools");
    List<SeriesCounts> named = options.withoutHistory().stream().map(SeriesCounts::none).toList();
    DataStream<SeriesCounts> all =
        named.isEmpty()
            ? histories
            : histories.union(
                histories.getExecutionEnvironment().fromData(named, HISTORY).name("given models"));
    SingleOutputStreamOperator<Envelope<?>> tables =
        all.keyBy(history -> history.series().key(), Types.STRING)
            .connect(pools.broadcast(new MapStateDescriptor<?, ?>[0]))
            .process(new SolveFunction(options), RecordCodec.TYPE)
            .name("fit and solve");
    return new CalibrationTopology(tables, tables.getSideOutput(NOTES));
  }
}
