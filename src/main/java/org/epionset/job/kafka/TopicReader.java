package org.epionset.job.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.epionset.BadInputException;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Topic;

/** Reads a topic's committed records from its beginning. */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);

  private final KafkaSettings settings;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<TopicPartition> partitions;

  public TopicReader(KafkaSettings settings, Topic topic) {
    try (Brokers brokers = Brokers.connect(settings)) {
      partitions = brokers.partitions(topic);
    }
    this.settings = settings;
    Properties properties = consumerProperties(settings);
    properties.putIfAbsent("fetch.max.wait.ms", "50");
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(partitions);
  }

  public static <T> List<T> readAll(
      KafkaSettings settings, Topic topic, Function<byte[], T> decoder) {
    return readAll(settings, topic, (value, headers) -> decoder.apply(value));
  }

  public static <T> List<T> readAll(
      KafkaSettings settings, Topic topic, BiFunction<byte[], Map<String, String>, T> decoder) {
    List<T> records = new ArrayList<>();
    try (TopicReader reader = new TopicReader(settings, topic)) {
      reader.readToEnd((value, headers) -> records.add(decoder.apply(value, headers)));
    }
    return records;
  }

  static Properties consumerProperties(KafkaSettings settings) {
    Properties properties = settings.clientProperties();
    properties.put("isolation.level", "read_committed");
    properties.put("auto.offset.reset", "earliest");
    properties.put("allow.auto.create.topics", "false");
    return properties;
  }

  /** Hands over the values that were committed since the last call, with their headers. */
  public void readToEnd(BiConsumer<byte[], Map<String, String>> action) {
    try {
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        for (var record : consumer.poll(POLL)) {
          try {
            if (record.value() != null) {
              Map<String, String> headers = new HashMap<>();
              for (var header : record.headers()) {
                if (header.value() != null) {
                  headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8));
                }
              }
              action.accept(record.value(), headers);
            }
          } catch (BadInputException e) {
            throw e.at(
                record.topic()
                    + ", partition "
                    + record.partition()
                    + ", offset "
                    + record.offset());
          }
        }
      }
    } catch (KafkaException e) {
      throw Brokers.failure(settings, e);
    }
  }

  @Override
  public void close() {
    consumer.close();
  }
}
