package org.epionset.edge.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.epionset.avro.ReannounceRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordKeys;
import org.epionset.edge.wire.Records;
import org.epionset.edge.wire.TopicEncoder;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.series.Observation;
import org.jspecify.annotations.Nullable;

/** Sends records to one topic. Closing waits until the brokers have them all, or fails. */
public final class TopicWriter implements AutoCloseable {

  private final KafkaSettings settings;
  private final Topic topic;
  private final KafkaProducer<byte[], byte[]> producer;
  private final TopicEncoder encoder;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public TopicWriter(KafkaSettings settings, Topic topic) {
    Brokers.require(settings, topic);
    this.settings = settings;
    this.topic = topic;
    producer =
        new KafkaProducer<>(
            producerProperties(settings), new ByteArraySerializer(), new ByteArraySerializer());
    encoder = new TopicEncoder(settings);
  }

  /** Asks the detection job to repeat every standing event, retraction and status. */
  public static void requestReannouncement(KafkaSettings settings, Instant now) {
    try (TopicWriter publisher = new TopicWriter(settings, Topic.TABLES)) {
      publisher.send(new ReannounceRecord(now));
    }
  }

  public void send(PlanEntry entry) {
    send(entry.key(), PlanRecords.value(entry));
  }

  public void send(SpecificRecordBase record) {
    send(RecordKeys.of(record), encoder.encode(topic, Envelope.of(record)));
  }

  public static Properties producerProperties(KafkaSettings settings) {
    Properties properties = settings.clientProperties();
    properties.putIfAbsent("batch.size", "131072");
    return properties;
  }

  public void send(Observation observation, Instant reportedAt) {
    send(Records.of(observation, reportedAt));
  }

  public void send(byte @Nullable [] key, byte @Nullable [] value) {
    send(null, key, value);
  }

  /**
   * Removes the key from every partition, since it may have lain in another before partitions were
   * added.
   */
  public void remove(byte[] key) {
    producer.partitionsFor(settings.name(topic)).forEach(each -> send(each.partition(), key, null));
  }

  private void send(@Nullable Integer partition, byte @Nullable [] key, byte @Nullable [] value) {
    failIfRefused();
    var unused =
        producer.send(
            new ProducerRecord<>(settings.name(topic), partition, key, value),
            (sent, refusal) -> failure.compareAndSet(null, refusal));
  }

  public void flush() {
    failIfRefused();
    producer.flush();
    failIfRefused();
  }

  @Override
  public void close() {
    try {
      flush();
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private void failIfRefused() {
    Exception refusal = failure.get();
    if (refusal != null) {
      throw Brokers.failure(settings, refusal);
    }
  }
}
