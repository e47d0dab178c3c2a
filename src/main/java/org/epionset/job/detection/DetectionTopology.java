package org.epionset.job.detection;

import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.calibration.SeriesSettings;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.kafka.Connectors;
import org.epionset.job.state.PlanStore;
import org.epionset.job.state.RecordCodec;
import org.epionset.wire.Envelope;

/** The detection job's operators. Savepoints know them by their uids, which must never change. */
public final class DetectionTopology {
  private DetectionTopology() {}

  public static void kafkaToKafka(
      StreamExecutionEnvironment flink,
      Settings settings,
      KeyedBroadcastProcessFunction<String, Intake, TableUpdate, Envelope<?>> monitor) {
    KafkaSettings kafka = settings.kafka();
    DataStream<Intake> observations =
        flink
            .fromSource(
                Connectors.follow(
                    kafka, Topic.OBSERVATIONS, new ObservationDeserializer(settings.conventions())),
                WatermarkStrategy.noWatermarks(),
                "observations")
            .uid("observations");
    DataStream<TableUpdate> tables =
        flink
            .fromSource(
                Connectors.follow(
                    kafka,
                    Topic.TABLES,
                    new PlanDeserializer(settings.watches().map(SeriesSettings::choice))),
                WatermarkStrategy.noWatermarks(),
                "tables")
            .uid("tables");
    monitor(observations, tables, monitor)
        .sinkTo(Connectors.exactlyOnce(kafka))
        .name("results")
        .uid("results");
  }

  /** Alarm, status and rejected records, whatever the sources. */
  public static DataStream<Envelope<?>> monitor(
      DataStream<Intake> observations,
      DataStream<TableUpdate> tables,
      KeyedBroadcastProcessFunction<String, Intake, TableUpdate, Envelope<?>> monitor) {
    DataStream<Intake> wakes =
        tables.flatMap(DetectionTopology::wake, Intake.TYPE).name("wake-ups").uid("wake-ups");
    return observations
        .union(wakes)
        .keyBy(Intake::key, Types.STRING)
        .connect(tables.broadcast(PlanStore.states()))
        .process(monitor, RecordCodec.TYPE)
        .name("monitor")
        .uid("monitor");
  }

  private static void wake(TableUpdate update, Collector<Intake> out) {
    if (update instanceof TableUpdate.Change change && !change.isForManySeries()) {
      out.collect(new Intake.Wake(change.owner(), change.partition(), change.offset()));
    }
  }
}
