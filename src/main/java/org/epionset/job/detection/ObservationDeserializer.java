package org.epionset.job.detection;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.epionset.BadInputException;
import org.epionset.config.FeedConventions;
import org.epionset.wire.ObservationDecoder;
import org.epionset.wire.Records;
import org.jspecify.annotations.Nullable;

/** Every record of the observation topic becomes a report or a refusal; none stops the job. */
public final class ObservationDeserializer implements KafkaRecordDeserializationSchema<Intake> {
  private static final long serialVersionUID = 1L;

  private final FeedConventions conventions;
  private transient @Nullable ObservationDecoder decoder;

  public ObservationDeserializer(FeedConventions conventions) {
    this.conventions = conventions;
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Intake> out) {
    if (decoder == null) {
      decoder = new ObservationDecoder(conventions);
    }
    Intake intake;
    try {
      intake =
          new Intake.Report(
              decoder.decode(record.value(), record.timestamp(), record.offset(), arrival(record)),
              record.partition());
    } catch (BadInputException e) {
      intake =
          new Intake.Refusal(
              Records.rejected(
                  String.valueOf(e.getMessage()),
                  record.topic(),
                  record.partition(),
                  record.offset(),
                  record.key(),
                  record.value()));
    }
    out.collect(intake);
  }

  @Override
  public TypeInformation<Intake> getProducedType() {
    return Intake.TYPE;
  }

  /**
   * By the broker's clock if the topic keeps it, so that a record once "in the future" always is.
   */
  private static long arrival(ConsumerRecord<byte[], byte[]> record) {
    return record.timestampType() == TimestampType.LOG_APPEND_TIME
        ? record.timestamp()
        : System.currentTimeMillis();
  }
}
