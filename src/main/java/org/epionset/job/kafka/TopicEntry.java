package org.epionset.job.kafka;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A committed record of a topic, and where it lies.
 *
 * @param value absent in a tombstone
 * @param timestamp in milliseconds since the epoch
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are handed on and never compared.
public record TopicEntry(
    String topic,
    int partition,
    long offset,
    long timestamp,
    byte @Nullable [] key,
    byte @Nullable [] value,
    Map<String, String> headers) {
  static TopicEntry of(ConsumerRecord<byte[], byte[]> record) {
    Map<String, String> headers = new HashMap<>();
    for (var header : record.headers()) {
      if (header.value() != null) {
        headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8));
      }
    }
    return new TopicEntry(
        record.topic(),
        record.partition(),
        record.offset(),
        record.timestamp(),
        record.key(),
        record.value(),
        headers);
  }

  /** The place, as an error message names it. */
  public String place() {
    return topic + ", partition " + partition + ", offset " + offset;
  }
}
