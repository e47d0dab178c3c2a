package org.epionset.job.detection;

import java.util.function.UnaryOperator;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.epionset.calibration.SeriesSettings;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.kafka.Connectors;
import org.epionset.job.kafka.ResultSink;
import org.epionset.job.state.RecordCodec;
import org.epionset.wire.Envelope;

/** The detection job's operators. Savepoints know them by their uids, which must never change. */
public final class DetectionTopology {
  private DetectionTopology() {}

  public static void kafkaToKafka(
      StreamExecutionEnvironment flink,
      Settings settings,
      TwoInputStreamOperator<Intake, Intake, Envelope<?>> monitor) {
    kafkaToKafka(flink, settings, UnaryOperator.identity(), monitor);
  }

  /** With a step of its own after the source of observations, as a benchmark needs to time them. */
  public static void kafkaToKafka(
      StreamExecutionEnvironment flink,
      Settings settings,
      UnaryOperator<DataStream<Intake>> tap,
      TwoInputStreamOperator<Intake, Intake, Envelope<?>> monitor) {
    KafkaSettings kafka = settings.kafka();
    DataStream<Intake> observations =
        flink
            .fromSource(
                Connectors.follow(kafka, Topic.OBSERVATIONS, new ObservationDeserializer(settings)),
                WatermarkStrategy.noWatermarks(),
                "observations")
            .uid("observations");
    DataStream<Intake> tables =
        flink
            .fromSource(
                Connectors.follow(
                    kafka,
                    Topic.TABLES,
                    new PlanDeserializer(settings.watches().map(SeriesSettings::choice))),
                WatermarkStrategy.noWatermarks(),
                "tables")
            .uid("tables");
    monitor(tap.apply(observations), tables, monitor)
        .sinkTo(new ResultSink(kafka))
        .name("results")
        .uid("results");
  }

  /** Alarm, status and rejected records, whatever the sources. */
  public static DataStream<Envelope<?>> monitor(
      DataStream<Intake> observations,
      DataStream<Intake> tables,
      TwoInputStreamOperator<Intake, Intake, Envelope<?>> monitor) {
    DataStream<Intake> own =
        tables.filter(table -> !table.isForManySeries()).name("own plans").uid("wake-ups");
    DataStream<Intake> shared =
        tables.filter(Intake::isForManySeries).name("shared plans").uid("shared-plans");
    return observations
        .union(own)
        .keyBy(Intake::key, Types.STRING)
        .connect(shared.broadcast())
        .transform("monitor", RecordCodec.TYPE, monitor)
        .uid("monitor");
  }
}
