package org.epionset.program.job.connector;

import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaSinkBuilder;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.kafka.Transactions;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.program.job.detection.MonitorInput;

/** Flink's Kafka sources and sinks, set up so that nothing is lost or read twice. */
public final class Connectors {
  private Connectors() {}

  /** From the beginning unless restored. Offsets are committed to the group for monitoring only. */
  public static <T> KafkaSource<T> follow(
      KafkaSettings kafka, Topic topic, KafkaRecordDeserializationSchema<T> reader) {
    return source(kafka, topic, reader).setGroupId(kafka.group()).build();
  }

  /** All that the topic holds when the job starts. */
  public static <T> KafkaSource<T> snapshot(
      KafkaSettings kafka, Topic topic, KafkaRecordDeserializationSchema<T> reader) {
    return source(kafka, topic, reader).setBounded(OffsetsInitializer.latest()).build();
  }

  /**
   * One sink for alarms, status and rejections, so that a subtask commits them in one transaction.
   */
  static KafkaSink<Envelope<?>> exactlyOnce(KafkaSettings kafka) {
    return sink(kafka, new Router(kafka))
        .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
        .setTransactionalIdPrefix(Transactions.prefix(kafka))
        // A new id for each checkpoint would leave the brokers 200,000 a week to remember.
        .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
        .setProperty("transaction.timeout.ms", Long.toString(kafka.transactionTimeout().toMillis()))
        .build();
  }

  /** A table written twice changes nothing, so tables need no transaction. */
  public static KafkaSink<MonitorInput> tables(KafkaSettings kafka) {
    KafkaRecordSerializationSchema<MonitorInput> records =
        (input, context, timestamp) -> {
          PlanEntry entry = ((MonitorInput.Plan) input).entry();
          return new ProducerRecord<>(
              kafka.name(Topic.TABLES), entry.key(), PlanRecords.value(entry));
        };
    return sink(kafka, records).setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE).build();
  }

  private static <T> KafkaSinkBuilder<T> sink(
      KafkaSettings kafka, KafkaRecordSerializationSchema<T> records) {
    return KafkaSink.<T>builder()
        .setKafkaProducerConfig(TopicWriter.producerProperties(kafka))
        .setRecordSerializer(records);
  }

  private static <T> KafkaSourceBuilder<T> source(
      KafkaSettings kafka, Topic topic, KafkaRecordDeserializationSchema<T> reader) {
    Properties properties = TopicReader.consumerProperties(kafka);
    properties.putIfAbsent("max.poll.records", "2000");
    return KafkaSource.<T>builder()
        .setProperties(properties)
        .setTopics(kafka.name(topic))
        .setClientIdPrefix(kafka.name(topic))
        .setStartingOffsets(OffsetsInitializer.earliest())
        .setDeserializer(reader);
  }
}
