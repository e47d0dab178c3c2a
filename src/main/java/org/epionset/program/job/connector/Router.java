package org.epionset.program.job.connector;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordKeys;
import org.epionset.edge.wire.TopicEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Gives each record its topic, key and bytes. A series' records share a key, and so stay in order.
 */
final class Router
    implements KafkaRecordSerializationSchema<Envelope<?>>, KafkaDatasetFacetProvider {
  private static final long serialVersionUID = 1L;

  private final KafkaSettings kafka;

  private transient @Nullable TopicEncoder encoder;

  Router(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  @Override
  public ProducerRecord<byte[], byte[]> serialize(
      Envelope<?> envelope, KafkaSinkContext context, @Nullable Long timestamp) {
    if (encoder == null) {
      encoder = new TopicEncoder(kafka);
    }
    Topic topic = topicOf(envelope.record());
    ProducerRecord<byte[], byte[]> routed =
        new ProducerRecord<>(
            kafka.name(topic),
            RecordKeys.of(envelope.record()),
            envelope.tombstone() ? null : encoder.encode(topic, envelope));
    envelope
        .facts()
        .forEach(
            (name, fact) ->
                routed.headers().add(name, fact.toString().getBytes(StandardCharsets.UTF_8)));
    return routed;
  }

  private static Topic topicOf(SpecificRecordBase record) {
    return record instanceof StatusRecord
        ? Topic.STATUS
        : record instanceof AlarmRecord ? Topic.ALARMS : Topic.REJECTED;
  }

  /** After a failure the sink looks in these topics for transactions that it left open. */
  @Override
  public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
    List<String> names =
        Stream.of(Topic.ALARMS, Topic.STATUS, Topic.REJECTED).map(kafka::name).toList();
    return Optional.of(
        new DefaultKafkaDatasetFacet(
            DefaultKafkaDatasetIdentifier.ofTopics(names), new Properties()));
  }
}
