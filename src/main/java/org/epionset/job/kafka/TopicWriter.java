package org.epionset.job.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.epionset.avro.ReannounceRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.config.KafkaSettings;
import org.epionset.config.RecordFormat;
import org.epionset.config.Topic;
import org.epionset.series.Observation;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.Records;
import org.epionset.wire.WavePlanCodec;
import org.jspecify.annotations.Nullable;

/** Sends records to one topic. Closing waits until the brokers have them all, or fails. */
public final class TopicWriter implements AutoCloseable {
  private static final String REANNOUNCE_KEY = "reannounce";

  private final KafkaSettings settings;
  private final String topic;
  private final KafkaProducer<byte[], byte[]> producer;
  private final RecordWriter writer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public TopicWriter(KafkaSettings settings, Topic topic) {
    Brokers.require(settings, topic);
    this.settings = settings;
    this.topic = settings.name(topic);
    producer =
        new KafkaProducer<>(
            producerProperties(settings), new ByteArraySerializer(), new ByteArraySerializer());
    writer = new RecordWriter(topic == Topic.TABLES ? RecordFormat.AVRO : settings.format());
  }

  /** Asks the detection job to repeat every standing event, retraction and status. */
  public static void requestReannouncement(KafkaSettings settings) {
    try (TopicWriter publisher = new TopicWriter(settings, Topic.TABLES)) {
      publisher.send(
          REANNOUNCE_KEY.getBytes(StandardCharsets.UTF_8),
          publisher.writer.write(new ReannounceRecord(Instant.now())));
    }
  }

  public void send(WavePlanRecord plan) {
    send(WavePlanCodec.KEY.getBytes(StandardCharsets.UTF_8), writer.write(plan));
  }

  static Properties producerProperties(KafkaSettings settings) {
    Properties properties = settings.clientProperties();
    properties.putIfAbsent("batch.size", "131072");
    return properties;
  }

  public void send(Observation observation, Instant reportedAt) {
    send(
        observation.series().key().getBytes(StandardCharsets.UTF_8),
        writer.write(Records.of(observation, reportedAt)));
  }

  public void send(byte @Nullable [] key, byte @Nullable [] value) {
    failIfRefused();
    var unused =
        producer.send(
            new ProducerRecord<>(topic, key, value),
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
