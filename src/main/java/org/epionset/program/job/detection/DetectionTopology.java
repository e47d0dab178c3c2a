package org.epionset.program.job.detection;

import java.util.function.UnaryOperator;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.program.job.connector.Connectors;
import org.epionset.program.job.connector.ResultSink;
import org.epionset.program.job.state.RecordCodec;

/** The detection job's operators. Savepoints know them by their uids, which must never change. */
public final class DetectionTopology {
  private DetectionTopology() {}

  public static void kafkaToKafka(
      StreamExecutionEnvironment flink,
      Settings settings,
      TwoInputStreamOperator<MonitorInput, MonitorInput, Envelope<?>> monitor) {
    kafkaToKafka(flink, settings, UnaryOperator.identity(), monitor);
  }

  /** With a step of its own after the source of observations, as a benchmark needs to time them. */
  public static void kafkaToKafka(
      StreamExecutionEnvironment flink,
      Settings settings,
      UnaryOperator<DataStream<MonitorInput>> tap,
      TwoInputStreamOperator<MonitorInput, MonitorInput, Envelope<?>> monitor) {
    KafkaSettings kafka = settings.kafka();
    DataStream<MonitorInput> observations =
        flink
            .fromSource(
                Connectors.follow(kafka, Topic.OBSERVATIONS, new ObservationDeserializer(settings)),
                WatermarkStrategy.noWatermarks(),
                "observations")
            .uid("observations");
    DataStream<MonitorInput> tables =
        flink
            .fromSource(
                Connectors.follow(
                    kafka,
                    Topic.TABLES,
                    new PlanDeserializer(settings.watches().map(SeriesSettings::choice))),
                WatermarkStrategy.noWatermarks(),
                "tables")
            .uid("tables");
    monitor(withAreas(tap.apply(observations), settings, true), tables, monitor)
        .sinkTo(new ResultSink(kafka))
        .name("results")
        .uid("results");
  }

  /**
   * The observations, with the sums and rests of those that lie in an area. The stage is there even
   * without areas, since a savepoint may hold reports that it has yet to pass on.
   */
  public static DataStream<MonitorInput> withAreas(
      DataStream<MonitorInput> observations, Settings settings, boolean onKafka) {
    Hierarchy hierarchy = settings.hierarchy();
    DataStream<MonitorInput> summed =
        observations
            .filter(input -> OutsideAreas.isWithin(hierarchy, input))
            .name("within areas")
            .uid("within-areas")
            .keyBy(new FamilyKey(hierarchy), Types.STRING)
            .transform("areas", MonitorInput.TYPE, new AreaOperator(settings, onKafka))
            .uid("areas");
    return observations
        .filter(new OutsideAreas(hierarchy))
        .name("outside areas")
        .uid("outside-areas")
        .union(summed);
  }

  /** Alarm, status and rejected records, whatever the sources. */
  public static DataStream<Envelope<?>> monitor(
      DataStream<MonitorInput> observations,
      DataStream<MonitorInput> tables,
      TwoInputStreamOperator<MonitorInput, MonitorInput, Envelope<?>> monitor) {
    DataStream<MonitorInput> own =
        tables.filter(table -> !table.isForManySeries()).name("own plans").uid("wake-ups");
    DataStream<MonitorInput> shared =
        tables.filter(MonitorInput::isForManySeries).name("shared plans").uid("shared-plans");
    return observations
        .union(own)
        .keyBy(MonitorInput::key, Types.STRING)
        .connect(shared.broadcast())
        .transform("monitor", RecordCodec.TYPE, monitor)
        .uid("monitor");
  }
}
