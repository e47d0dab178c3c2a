package org.epionset.edge.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.epionset.BadInputException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;

/**
 * Reads a topic's committed records from its beginning, also from partitions that are added later.
 */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);

  private final KafkaSettings settings;
  private final String topic;
  private final KafkaConsumer<byte[], byte[]> consumer;

  public TopicReader(KafkaSettings settings, Topic topic) {
    List<TopicPartition> partitions;
    try (Brokers brokers = Brokers.connect(settings)) {
      partitions = brokers.partitions(topic);
    }
    this.settings = settings;
    this.topic = settings.name(topic);
    Properties properties = consumerProperties(settings);
    properties.putIfAbsent("fetch.max.wait.ms", "50");
    properties.putIfAbsent("metadata.max.age.ms", "10000");
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(partitions);
  }

  public static <T> List<T> readAll(
      KafkaSettings settings, Topic topic, Function<byte[], T> decoder) {
    return readAll(settings, topic, (value, headers) -> decoder.apply(value));
  }

  /** Every value, with its headers. Tombstones are passed over. */
  public static <T> List<T> readAll(
      KafkaSettings settings, Topic topic, BiFunction<byte[], Map<String, String>, T> decoder) {
    List<T> records = new ArrayList<>();
    try (TopicReader reader = new TopicReader(settings, topic)) {
      reader.readToEnd(
          entry -> {
            if (entry.value() != null) {
              records.add(decoder.apply(entry.value(), entry.headers()));
            }
          });
    }
    return records;
  }

  public static Properties consumerProperties(KafkaSettings settings) {
    Properties properties = settings.clientProperties();
    properties.put("isolation.level", "read_committed");
    properties.put("auto.offset.reset", "earliest");
    properties.put("allow.auto.create.topics", "false");
    return properties;
  }

  /**
   * Hands over all that is committed by now and was not yet read. It fails if the brokers do not
   * answer.
   */
  public void readToEnd(Consumer<TopicEntry> action) {
    readTo(ends(), action);
  }

  /** Reads at least up to these offsets, by partition. */
  public void readTo(Map<Integer, Long> ends, Consumer<TopicEntry> action) {
    try {
      long patience = settings.connectTimeout().toNanos();
      for (long heardAt = System.nanoTime();
          ends.entrySet().stream()
              .anyMatch(
                  end ->
                      consumer.position(
                              new TopicPartition(topic, end.getKey()), settings.connectTimeout())
                          < end.getValue()); ) {
        if (poll(POLL, action) > 0) {
          heardAt = System.nanoTime();
        } else if (System.nanoTime() - heardAt > patience) {
          // A poll only waits when the brokers are gone. Asking for the end offsets fails instead.
          ends();
          heardAt = System.nanoTime();
        }
      }
    } catch (KafkaException e) {
      throw Brokers.failure(settings, e);
    }
  }

  /** Hands over one batch, for which it waits at most so long, and returns its size. */
  public int poll(Duration wait, Consumer<TopicEntry> action) {
    try {
      takeNewPartitions();
      ConsumerRecords<byte[], byte[]> batch = consumer.poll(wait);
      for (ConsumerRecord<byte[], byte[]> record : batch) {
        TopicEntry entry = TopicEntry.of(record);
        try {
          action.accept(entry);
        } catch (BadInputException e) {
          throw e.at(entry.place());
        }
      }
      return batch.count();
    } catch (KafkaException e) {
      throw Brokers.failure(settings, e);
    }
  }

  /** Where the committed records of each partition end. */
  public Map<Integer, Long> ends() {
    try {
      takeNewPartitions();
      Map<Integer, Long> ends = new TreeMap<>();
      consumer
          .endOffsets(consumer.assignment(), settings.connectTimeout())
          .forEach((partition, end) -> ends.put(partition.partition(), end));
      return ends;
    } catch (KafkaException e) {
      throw Brokers.failure(settings, e);
    }
  }

  /** Goes on from the last so many records of each partition. */
  public void skipToLast(long records) {
    ends()
        .forEach(
            (partition, end) ->
                consumer.seek(new TopicPartition(topic, partition), Math.max(0, end - records)));
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private void takeNewPartitions() {
    List<TopicPartition> all =
        consumer.partitionsFor(topic, settings.connectTimeout()).stream()
            .map(each -> new TopicPartition(topic, each.partition()))
            .toList();
    if (all.size() > consumer.assignment().size()) {
      consumer.assign(all);
    }
  }
}
