package org.epionset.edge.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;

/** A connection to the brokers that fails fast and in plain words. */
public final class Brokers implements AutoCloseable {
  private static final Pattern ENVIRONMENT_REFERENCE = Pattern.compile("\\$\\{env:(\\w+)}");

  final KafkaSettings settings;
  final Admin admin;

  private Brokers(KafkaSettings settings, Admin admin) {
    this.settings = settings;
    this.admin = admin;
  }

  public static Brokers connect(KafkaSettings settings) {
    settings.client().forEach(Brokers::requireVariables);
    Properties properties = settings.clientProperties();
    properties.put("default.api.timeout.ms", (int) settings.connectTimeout().toMillis());
    properties.put("request.timeout.ms", (int) settings.connectTimeout().toMillis());
    try {
      return new Brokers(settings, Admin.create(properties));
    } catch (KafkaException e) {
      throw unusable(settings, e);
    }
  }

  /** Fails unless the brokers answer and have these topics. */
  public static void require(KafkaSettings settings, Topic... topics) {
    try (Brokers brokers = connect(settings)) {
      for (Topic topic : topics) {
        brokers.describe(topic);
      }
    }
  }

  public TopicDescription describe(Topic topic) {
    String name = settings.name(topic);
    try {
      return await(
              admin
                  .describeTopics(
                      List.of(name), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                  .allTopicNames())
          .values()
          .iterator()
          .next();
    } catch (UnavailableException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        throw new UnavailableException(
            "the topic "
                + name
                + " does not exist at "
                + settings.brokers()
                + "; create it with: epionset topics",
            e);
      }
      if (e.getCause() instanceof AuthorizationException) {
        throw new UnavailableException(
            "this login has no right to the topic " + name + "; docs/operations.md lists the ACLs",
            e);
      }
      throw e;
    }
  }

  /** Refuses a transaction timeout above the broker's limit, which would fail the running job. */
  public void checkTransactionTimeout() {
    Node broker = await(admin.describeCluster().nodes()).iterator().next();
    ConfigEntry limit;
    try {
      limit =
          config(new ConfigResource(ConfigResource.Type.BROKER, broker.idString()))
              .get("transaction.max.timeout.ms");
    } catch (UnavailableException e) {
      if (e.getCause() instanceof AuthorizationException) {
        // The job needs no right to read the broker's settings.
        return;
      }
      throw e;
    }
    long wanted = settings.transactionTimeout().toMillis();
    if (limit != null && wanted > Long.parseLong(limit.value())) {
      throw new BadInputException(
          "kafka.transactionTimeout is "
              + wanted
              + " ms, but the broker's transaction.max.timeout.ms is "
              + limit.value()
              + "; lower the first or raise the second");
    }
  }

  /** Whether the detection job has checkpointed all that the topic holds. */
  public boolean caughtUp(Topic topic) {
    return hasTaken(topic, ends(topic));
  }

  /** Whether the detection job has checkpointed the topic up to these offsets, by partition. */
  public boolean hasTaken(Topic topic, Map<Integer, Long> offsets) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        await(admin.listConsumerGroupOffsets(settings.group()).partitionsToOffsetAndMetadata());
    return offsets.entrySet().stream()
        .allMatch(
            wanted -> {
              OffsetAndMetadata done =
                  committed.get(new TopicPartition(settings.name(topic), wanted.getKey()));
              return (done == null ? 0 : done.offset()) >= wanted.getValue();
            });
  }

  /** The end of each partition, open transactions included. */
  public Map<Integer, Long> ends(Topic topic) {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions(topic).forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    Map<Integer, Long> ends = new TreeMap<>();
    await(admin.listOffsets(latest).all())
        .forEach((partition, end) -> ends.put(partition.partition(), end.offset()));
    return ends;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  List<TopicPartition> partitions(Topic topic) {
    return describe(topic).partitions().stream()
        .map(each -> new TopicPartition(settings.name(topic), each.partition()))
        .toList();
  }

  Config config(ConfigResource resource) {
    return await(admin.describeConfigs(List.of(resource)).all()).values().iterator().next();
  }

  <T> T await(KafkaFuture<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("interrupted while waiting for Kafka", e);
    } catch (ExecutionException e) {
      throw failure(settings, e.getCause() == null ? e : e.getCause());
    }
  }

  static UnavailableException failure(KafkaSettings settings, Throwable cause) {
    String what;
    if (cause instanceof TimeoutException) {
      what =
          "did not answer in time; check that it runs, and the settings kafka.brokers and"
              + " kafka.client";
    } else if (cause instanceof AuthenticationException) {
      what = "refused the login; check kafka.client: " + cause.getMessage();
    } else {
      what = "refused: " + cause.getMessage();
    }
    return new UnavailableException("Kafka at " + settings.brokers() + " " + what, cause);
  }

  private static BadInputException unusable(KafkaSettings settings, KafkaException failure) {
    Throwable cause = failure;
    boolean jaas = false;
    for (Throwable each = failure; each != null; each = each.getCause()) {
      cause = each;
      for (StackTraceElement frame : each.getStackTrace()) {
        jaas |= frame.getClassName().contains("Jaas");
      }
    }
    // The JAAS parser quotes the text it stumbles on, which may be part of a password.
    return new BadInputException(
        jaas
            ? "kafka.client: sasl.jaas.config is missing or malformed; it needs the form Module"
                + " required username=\"...\" password=\"...\";"
            : "no client for Kafka at "
                + settings.brokers()
                + " can be made: "
                + cause.getMessage());
  }

  private static void requireVariables(String key, String value) {
    for (Matcher reference = ENVIRONMENT_REFERENCE.matcher(value); reference.find(); ) {
      if (System.getenv(reference.group(1)) == null) {
        throw new BadInputException(
            "kafka.client."
                + key
                + " needs the environment variable "
                + reference.group(1)
                + ", which is not set");
      }
    }
  }
}
