package org.epionset.edge.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * A committed record of a topic, and where it lies.
 *
 * @param value absent in a tombstone
 * @param timestamp in milliseconds since the epoch
 * @param stampedByBroker whether the timestamp is the time of its arrival
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are handed on and never compared.
public record TopicEntry(
    String topic,
    int partition,
    long offset,
    long timestamp,
    boolean stampedByBroker,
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
        record.timestampType() == TimestampType.LOG_APPEND_TIME,
        record.key(),
        valueOf(record),
        headers);
  }

  /**
   * The record's value. A schema's id that Confluent's serializer has put into a header is put
   * before it, where it would otherwise be. JSON is left as it is.
   */
  public static byte @Nullable [] valueOf(ConsumerRecord<byte[], byte[]> record) {
    Header id = record.headers().lastHeader("__value_schema_id");
    byte[] value = record.value();
    return id == null || id.value() == null || value == null || value.length == 0 || value[0] == '{'
        ? value
        : ArrayUtils.addAll(id.value(), value);
  }

  /**
   * The broker's time is used if the topic keeps it, so that a record once "in the future" always
   * is.
   */
  public static long arrival(boolean stampedByBroker, long timestamp, Clock clock) {
    return stampedByBroker ? timestamp : clock.millis();
  }

  /** The place, as an error message names it. */
  public String place() {
    return topic + ", partition " + partition + ", offset " + offset;
  }
}
