package org.epionset.program.job.detection;

import java.time.Clock;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.epionset.BadInputException;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.ObservationDecoder;
import org.epionset.engine.series.Submission;
import org.jspecify.annotations.Nullable;

/**
 * Every record of the observation topic becomes a report, a removal or a refusal; none stops the
 * job.
 */
public final class ObservationDeserializer
    implements KafkaRecordDeserializationSchema<MonitorInput> {
  private static final long serialVersionUID = 1L;

  private final FeedConventions conventions;
  private final KafkaSettings kafka;
  private final Clock clock;
  private transient @Nullable ObservationDecoder decoder;

  public ObservationDeserializer(Settings settings) {
    conventions = settings.conventions();
    kafka = settings.kafka();
    clock = settings.clock();
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<MonitorInput> out) {
    if (decoder == null) {
      decoder = new ObservationDecoder(conventions, kafka);
    }
    MonitorInput input;
    try {
      Submission submission =
          decoder.decode(
              TopicEntry.valueOf(record),
              record.timestamp(),
              record.offset(),
              TopicEntry.arrival(
                  record.timestampType() == TimestampType.LOG_APPEND_TIME,
                  record.timestamp(),
                  clock));
      input = MonitorInput.of(submission, record.partition());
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
