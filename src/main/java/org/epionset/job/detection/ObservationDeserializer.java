package org.epionset.job.detection;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.BadInputException;
import org.epionset.config.FeedConventions;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Settings;
import org.epionset.job.kafka.TopicEntry;
import org.epionset.series.Observation;
import org.epionset.series.Removal;
import org.epionset.series.Submission;
import org.epionset.wire.ObservationDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Every record of the observation topic becomes a report, a removal or a refusal; none stops the
 * job.
 */
public final class ObservationDeserializer implements KafkaRecordDeserializationSchema<Intake> {
  private static final long serialVersionUID = 1L;

  private final FeedConventions conventions;
  private final KafkaSettings kafka;
  private transient @Nullable ObservationDecoder decoder;

  public ObservationDeserializer(Settings settings) {
    conventions = settings.conventions();
    kafka = settings.kafka();
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Intake> out) {
    if (decoder == null) {
      decoder = new ObservationDecoder(conventions, kafka);
    }
    Intake intake;
    try {
      Submission submission =
          decoder.decode(
              record.value(), record.timestamp(), record.offset(), TopicEntry.arrivalOf(record));
      intake =
          submission instanceof Observation observation
              ? new Intake.Report(observation, record.partition())
              : new Intake.Remove((Removal) submission);
    } catch (BadInputException e) {
      intake = Intake.Refusal.of(record, e);
    }
    out.collect(intake);
  }

  @Override
  public TypeInformation<Intake> getProducedType() {
    return Intake.TYPE;
  }
}
