package org.epionset.edge.config;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * The settings' kafka section.
 *
 * @param replicas 0 for the broker's default
 * @param schemas other schemas that observations may be written with, as texts by their file's name
 */
public record KafkaSettings(
    String brokers,
    Map<Topic, String> topics,
    RecordFormat format,
    String group,
    int partitions,
    int replicas,
    Duration connectTimeout,
    Duration transactionTimeout,
    Map<String, String> client,
    Map<String, String> schemas,
    @Nullable RegistrySettings registry)
    implements Serializable {

  private static final Pattern BROKERS =
      Pattern.compile("[^\\s,]+:\\d{1,5}(, ?[^\\s,]+:\\d{1,5})*");
  private static final Pattern NAME = Pattern.compile("[\\w.-]{1,200}");

  // Client properties that kafka.client may not set, because exactly-once delivery rests on them.
  private static final List<String> RESERVED =
      List.of(
          "bootstrap.servers",
          "group.id",
          "transactional.id",
          "transaction.timeout.ms",
          "isolation.level",
          "enable.idempotence",
          "acks",
          "enable.auto.commit",
          "auto.offset.reset",
          "key.serializer",
          "value.serializer",
          "key.deserializer",
          "value.deserializer");

  static KafkaSettings of(Spec kafka) {
    kafka.only(
        "brokers",
        "prefix",
        "topics",
        "format",
        "group",
        "partitions",
        "replicas",
        "connectTimeout",
        "transactionTimeout",
        "client",
        "schemas",
        "registry");
    Field brokers = kafka.field("brokers", "127.0.0.1:9092");
    if (!BROKERS.matcher(brokers.text()).matches()) {
      throw brokers.mustBe("host:port, or several with commas between");
    }
    String prefix = name(kafka.field("prefix", "epionset"));
    Spec named =
        kafka.section("topics").only(Arrays.stream(Topic.values()).map(Topic::role).toList());
    Map<Topic, String> topics = new EnumMap<>(Topic.class);
    for (Topic topic : Topic.values()) {
      topics.put(topic, name(named.field(topic.role(), prefix + "." + topic.role())));
    }
    if (Set.copyOf(topics.values()).size() < topics.size()) {
      throw named.refusal("each topic needs a name of its own");
    }
    Map<String, String> client = new TreeMap<>();
    Spec given = Secrets.section(kafka, "client");
    for (String key : given.keys()) {
      if (RESERVED.contains(key)) {
        throw given.field(key).refusal("is set by the product and cannot be changed here");
      }
      client.put(key, Secrets.text(given, key));
    }
    return new KafkaSettings(
        brokers.text(),
        topics,
        kafka
            .field("format", "avro")
            .choice(Map.of("avro", RecordFormat.AVRO, "json", RecordFormat.JSON)),
        name(kafka.field("group", prefix)),
        kafka.field("partitions", 4).integer(1, 10_000),
        kafka.has("replicas") ? kafka.field("replicas").integer(1, 100) : 0,
        Durations.of(kafka, "connectTimeout", Duration.ofSeconds(10), "1s", "10m"),
        // The longest that a broker allows by default.
        Durations.of(kafka, "transactionTimeout", Duration.ofMinutes(15), "1s", "24d"),
        client,
        kafka.has("schemas") ? schemasIn(kafka.field("schemas")) : Map.of(),
        kafka.has("registry") ? RegistrySettings.of(Secrets.section(kafka, "registry")) : null);
  }

  public String name(Topic topic) {
    return topics.getOrDefault(topic, topic.role());
  }

  /**
   * The properties of every Kafka client. References such as ${env:NAME} stay as they are: the
   * client resolves them where it runs, so that no secret enters the job graph.
   */
  public Properties clientProperties() {
    Properties properties = new Properties();
    properties.put("bootstrap.servers", brokers);
    if (client.values().stream().anyMatch(value -> value.contains("${"))) {
      properties.put("config.providers", "env,file,dir");
      Secrets.PROVIDERS.forEach(
          (name, type) -> properties.put("config.providers." + name + ".class", type.getName()));
    }
    properties.putAll(client);
    return properties;
  }

  /** Leaves out the client settings, which may hold a secret. */
  @Override
  public String toString() {
    return "Kafka at " + brokers;
  }

  static String name(Field field) {
    if (!NAME.matcher(field.text()).matches()) {
      throw field.mustBe("a name of letters, digits, dots, hyphens and underscores");
    }
    return field.text();
  }

  private static Map<String, String> schemasIn(Field folder) {
    Map<String, String> schemas = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder.text()), "*.avsc")) {
      for (Path file : files) {
        schemas.put(file.toString(), Files.readString(file));
      }
    } catch (IOException | InvalidPathException e) {
      throw folder.mustBe("a readable folder of .avsc files");
    }
    return schemas;
  }
}
