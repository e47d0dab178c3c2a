package org.epionset.job.calibration;

import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.epionset.calendar.PeriodUnit;
import org.epionset.feed.SeriesHistory;
import org.epionset.fit.PoolSample;
import org.epionset.job.detection.Intake;
import org.epionset.job.state.JavaCodec;
import org.epionset.job.state.RecordCodec;

/**
 * The calibration job's operators: gather, pool, then fit and solve in parallel. The input is
 * bounded and a failed job starts again from it, so they keep their work in plain fields.
 */
public record CalibrationTopology(
    DataStream<SpecificRecordBase> tables, DataStream<Outcome> outcomes) {
  static final long END_OF_INPUT = Long.MAX_VALUE;
  static final OutputTag<Outcome> OUTCOMES =
      new OutputTag<>("outcomes", JavaCodec.typeOf(Outcome.class));

  private static final TypeInformation<SeriesHistory> HISTORY =
      JavaCodec.typeOf(SeriesHistory.class);

  public static CalibrationTopology of(
      DataStream<Intake> observations, CalibrationOptions options) {
    DataStream<SeriesHistory> histories =
        observations
            .keyBy(Intake::key, Types.STRING)
            .process(new HistoryFunction(options), HISTORY)
            .name("histories");
    DataStream<Pools> pools =
        histories
            .keyBy(PoolSample::groupOf, Types.STRING)
            .process(new PoolFunction(options), JavaCodec.typeOf(Pools.class))
            .name("pools");
    List<SeriesHistory> named =
        options.withoutHistory().stream()
            .map(series -> new SeriesHistory(series, PeriodUnit.ISO_WEEK, List.of()))
            .toList();
    DataStream<SeriesHistory> all =
        named.isEmpty()
            ? histories
            : histories.union(
                histories.getExecutionEnvironment().fromData(named, HISTORY).name("given models"));
    SingleOutputStreamOperator<SpecificRecordBase> tables =
        all.keyBy(history -> history.series().key(), Types.STRING)
            .connect(pools.broadcast(new MapStateDescriptor<?, ?>[0]))
            .process(new SolveFunction(options), RecordCodec.TYPE)
            .name("fit and solve");
    return new CalibrationTopology(tables, tables.getSideOutput(OUTCOMES));
  }
}
