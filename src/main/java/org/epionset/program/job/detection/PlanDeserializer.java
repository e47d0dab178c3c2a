package org.epionset.program.job.detection;

import java.time.Instant;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.BadInputException;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.engine.series.PerSeries;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tables topic. A table that cannot be used is refused here, and its series keeps the one
 * it has: failing the job would silence every other series too.
 */
public final class PlanDeserializer implements KafkaRecordDeserializationSchema<MonitorInput> {
  private static final long serialVersionUID = 1L;

  private final @Nullable PerSeries<SeasonChoice> seasons;
  private transient @Nullable PlanDecoder decoder;

  /** Without seasons, tables are read but not tried out. */
  public PlanDeserializer(@Nullable PerSeries<SeasonChoice> seasons) {
    this.seasons = seasons;
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<MonitorInput> out) {
    if (decoder == null) {
      decoder = new PlanDecoder(seasons);
    }
    MonitorInput input;
    try {
      Instant requestedAt = decoder.reannouncement(record.value());
      input =
          requestedAt != null
              ? new MonitorInput.Reannounce(requestedAt.toEpochMilli())
              : new MonitorInput.Plan(
                  decoder.entry(
                      record.key(), record.value(), record.partition(), record.timestamp()));
    } catch (BadInputException e) {
      input = MonitorInput.Refusal.of(record, e);
    }
    out.collect(input);
  }

  @Override
  public TypeInformation<MonitorInput> getProducedType() {
    return MonitorInput.TYPE;
  }
}
