package org.epionset.edge.kafka;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * A committed record of a topic, and where it lies.
 *
 * @param value absent in a tombstone
 * @param timestamp in milliseconds since the epoch
 * @param arrival by the broker's clock if the topic keeps it, so that a record once "in the future"
 *     always is
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are handed on and never compared.
public record TopicEntry(
    String topic,
    int partition,
    long offset,
    long timestamp,
    long arrival,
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
        arrivalOf(record),
        record.key(),
        record.value(),
        headers);
  }

  public static long arrivalOf(ConsumerRecord<byte[], byte[]> record) {
    return record.timestampType() == TimestampType.LOG_APPEND_TIME
        ? record.timestamp()
        : System.currentTimeMillis();
  }

  /** The place, as an error message names it. */
  public String place() {
    return topic + ", partition " + partition + ", offset " + offset;
  }
}
