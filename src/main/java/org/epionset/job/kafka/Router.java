package org.epionset.job.kafka;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.avro.TableRecord;
import org.epionset.config.KafkaSettings;
import org.epionset.config.RecordFormat;
import org.epionset.config.Topic;
import org.epionset.series.SeriesId;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.Envelope;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.TableKey;
import org.jspecify.annotations.Nullable;

/**
 * Gives each record its topic, key and bytes. A series' records share a key, and so stay in order.
 */
final class Router
    implements KafkaRecordSerializationSchema<Envelope<?>>, KafkaDatasetFacetProvider {
  private static final long serialVersionUID = 1L;

  private final KafkaSettings kafka;
  private final List<Topic> topics;
  private transient @Nullable RecordWriter writer;

  Router(KafkaSettings kafka, Topic... topics) {
    this.kafka = kafka;
    this.topics = List.of(topics);
  }

  @Override
  public ProducerRecord<byte[], byte[]> serialize(
      Envelope<?> envelope, KafkaSinkContext context, @Nullable Long timestamp) {
    if (writer == null) {
      writer = new RecordWriter(topics.contains(Topic.TABLES) ? RecordFormat.AVRO : kafka.format());
    }
    byte[] value = writer.write(envelope);
    ProducerRecord<byte[], byte[]> routed = route(envelope.record(), value);
    envelope
        .facts()
        .forEach(
            (name, fact) ->
                routed.headers().add(name, fact.toString().getBytes(StandardCharsets.UTF_8)));
    return routed;
  }

  private ProducerRecord<byte[], byte[]> route(SpecificRecordBase record, byte[] value) {
    if (record instanceof StatusRecord status) {
      return new ProducerRecord<>(
          kafka.name(Topic.STATUS), key(status.getRegion(), status.getIndicator()), value);
    } else if (record instanceof AlarmRecord alarm) {
      return new ProducerRecord<>(
          kafka.name(Topic.ALARMS), key(alarm.getRegion(), alarm.getIndicator()), value);
    } else if (record instanceof DelayRecord delay) {
      return new ProducerRecord<>(
          kafka.name(Topic.TABLES), DelayCodec.key(DelayCodec.seriesOf(delay)), value);
    } else if (record instanceof TableRecord table) {
      return new ProducerRecord<>(kafka.name(Topic.TABLES), TableKey.of(table).bytes(), value);
    }
    RejectedRecord rejected = (RejectedRecord) record;
    String place = rejected.getTopic() + "/" + rejected.getPartition() + "/" + rejected.getOffset();
    return new ProducerRecord<>(
        kafka.name(Topic.REJECTED), place.getBytes(StandardCharsets.UTF_8), value);
  }

  /** After a failure the sink looks in these topics for transactions that it left open. */
  @Override
  public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
    List<String> names = topics.stream().map(kafka::name).toList();
    return Optional.of(
        new DefaultKafkaDatasetFacet(
            DefaultKafkaDatasetIdentifier.ofTopics(names), new Properties()));
  }

  private static byte[] key(String region, String indicator) {
    return new SeriesId(region, indicator).key().getBytes(StandardCharsets.UTF_8);
  }
}
