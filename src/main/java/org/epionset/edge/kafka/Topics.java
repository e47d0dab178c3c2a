package org.epionset.edge.kafka;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;

/** Creates the topics, and checks that existing ones keep what they must. */
public final class Topics {
  // The least retention of observations: the five years that show a season, and the present one.
  private static final Duration HISTORY = Duration.ofDays(6 * 366);

  // The fit reads up to ten earlier seasons, and makes do with fewer.
  private static final Duration WHOLE_FIT = Duration.ofDays(11 * 366);

  // The least retention of results, long enough for a consumer to come back from a holiday.
  private static final Duration NOTICE = Duration.ofDays(30);

  /**
   * What was found or done for one topic. No faults means that it is fit for use.
   *
   * @param lackingRights those that the job needs and this login has not
   * @param advice what would be better, though the topic is fit without it; empty if nothing
   */
  public record Finding(
      String topic,
      boolean created,
      List<String> faults,
      List<String> lackingRights,
      String advice) {}

  private Topics() {}

  public static List<Finding> check(KafkaSettings settings, boolean createMissing) {
    try (Brokers brokers = Brokers.connect(settings)) {
      Set<String> existing = brokers.await(brokers.admin.listTopics().names());
      List<Finding> findings = new ArrayList<>();
      for (Topic topic :
          Stream.concat(Topic.OF_THE_JOB.stream(), Stream.of(Topic.REVIEWS)).toList()) {
        String name = settings.name(topic);
        // The job needs no reviews, so that topic may be absent, or hidden from its login.
        boolean needed = Topic.OF_THE_JOB.contains(topic);
        if (existing.contains(name)) {
          Config config = brokers.config(new ConfigResource(ConfigResource.Type.TOPIC, name));
          findings.add(
              new Finding(
                  name,
                  false,
                  faults(topic, config),
                  needed ? Rights.lackingOn(brokers, topic) : List.of(),
                  advice(topic, config)));
        } else if (createMissing) {
          create(brokers, topic);
          findings.add(new Finding(name, true, List.of(), List.of(), ""));
        } else if (needed) {
          findings.add(
              new Finding(
                  name,
                  false,
                  List.of("it does not exist, or this login may not describe it"),
                  List.of(),
                  ""));
        }
      }
      return findings;
    }
  }

  public static boolean exists(KafkaSettings settings, Topic topic) {
    try (Brokers brokers = Brokers.connect(settings)) {
      return brokers.await(brokers.admin.listTopics().names()).contains(settings.name(topic));
    }
  }

  /** Makes the topic unless it is there. */
  public static void ensure(KafkaSettings settings, Topic topic) {
    try (Brokers brokers = Brokers.connect(settings)) {
      if (!brokers.await(brokers.admin.listTopics().names()).contains(settings.name(topic))) {
        try {
          create(brokers, topic);
        } catch (UnavailableException e) {
          if (!(e.getCause() instanceof TopicExistsException)) {
            throw new UnavailableException(
                (compacted(topic) ? "the compacted topic " : "the topic ")
                    + settings.name(topic)
                    + " is needed and cannot be made: "
                    + e.getMessage(),
                e);
          }
        }
      }
    }
  }

  private static void create(Brokers brokers, Topic topic) {
    KafkaSettings settings = brokers.settings;
    Optional<Short> replicas =
        settings.replicas() == 0 ? Optional.empty() : Optional.of((short) settings.replicas());
    String retention =
        topic == Topic.REJECTED ? Long.toString(NOTICE.multipliedBy(3).toMillis()) : "-1";
    Map<String, String> config = new HashMap<>(Map.of("message.timestamp.type", "LogAppendTime"));
    config.putAll(
        compacted(topic)
            ? Map.of("cleanup.policy", "compact")
            : Map.of(
                "cleanup.policy", "delete", "retention.ms", retention, "retention.bytes", "-1"));
    NewTopic wanted =
        new NewTopic(settings.name(topic), Optional.of(settings.partitions()), replicas)
            .configs(config);
    brokers.await(brokers.admin.createTopics(List.of(wanted)).all());
    // The controller answers before every broker has heard of the topic.
    Polling.until(
        settings.connectTimeout(),
        () -> brokers.await(brokers.admin.listTopics().names()).contains(wanted.name()));
  }

  private static List<String> faults(Topic topic, Config config) {
    List<String> faults = new ArrayList<>();
    String policy = config.get("cleanup.policy").value();
    if (compacted(topic)) {
      if (!policy.equals("compact")) {
        faults.add(
            "cleanup.policy is "
                + policy
                + "; it must be compact, to keep the latest record of every key");
      }
      return faults;
    }
    if (!policy.equals("delete")) {
      faults.add(
          "cleanup.policy is "
              + policy
              + "; it must be delete, as compaction would keep one record of each series");
    }
    Duration needed = topic == Topic.OBSERVATIONS || topic == Topic.REVIEWS ? HISTORY : NOTICE;
    if (retention(config).compareTo(needed) < 0) {
      faults.add(
          "retention.ms keeps "
              + retention(config).toDays()
              + " days; it must keep at least "
              + needed.toDays()
              + ", or be -1");
    }
    if (topic != Topic.REJECTED && !config.get("retention.bytes").value().equals("-1")) {
      faults.add("retention.bytes may delete records before their time; it must be -1");
    }
    return faults;
  }

  private static String advice(Topic topic, Config config) {
    return topic == Topic.OBSERVATIONS && retention(config).compareTo(WHOLE_FIT) < 0
        ? "the fit reads up to ten earlier seasons, so a retention of "
            + WHOLE_FIT.toDays()
            + " days or -1 would be better"
        : "";
  }

  private static Duration retention(Config config) {
    long millis = Long.parseLong(config.get("retention.ms").value());
    return millis < 0 ? ChronoUnit.FOREVER.getDuration() : Duration.ofMillis(millis);
  }

  private static boolean compacted(Topic topic) {
    return topic == Topic.TABLES || topic == Topic.STATUS || topic == Topic.DELIVERIES;
  }
}
