package org.epionset.edge.wire;

import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.config.Topic;
import org.jspecify.annotations.Nullable;

/** Gives a record the bytes that the settings ask for in its topic. For one thread. */
public final class TopicEncoder {
  private final KafkaSettings kafka;
  private final RecordWriter chosen;
  private final RecordWriter avro = new RecordWriter(RecordFormat.AVRO);
  private final @Nullable SchemaRegistry registry;

  public TopicEncoder(KafkaSettings kafka) {
    this.kafka = kafka;
    chosen = new RecordWriter(kafka.format());
    registry = kafka.format() == RecordFormat.AVRO ? SchemaRegistry.of(kafka) : null;
  }

  /**
   * The tables topic holds several types and is the product's own, so it is always in single-object
   * encoding.
   */
  public byte[] encode(Topic topic, Envelope<?> envelope) {
    if (topic == Topic.TABLES) {
      return avro.write(envelope);
    }
    byte[] bytes = chosen.write(envelope);
    return registry == null
        ? bytes
        : registry.frame(kafka.name(topic), envelope.record().getSchema(), bytes);
  }
}
