package org.epionset.edge.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.epionset.UnavailableException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows that a process runs, wherever it is: it is a member of a consumer group, under its own id.
 * The brokers drop a member a few seconds after its death.
 */
public final class Lease implements AutoCloseable {
  /** A member of the group. */
  public record Holder(String id, String host) {}

  /** The group, and a topic that its members may read. They read nothing of it. */
  public record Name(KafkaSettings kafka, String group, Topic topic) {
    /**
     * A rival that still holds the lease after one that was killed would have lost it. A login
     * without rights to the group sees none, so that an upgraded process still starts.
     *
     * @param lingering how long parts of a dead process may go on running
     */
    public Optional<Holder> other(Duration lingering, Predicate<String> isRival) {
      try (Brokers brokers = Brokers.connect(kafka)) {
        List<Holder> rivals = new ArrayList<>();
        Polling.until(
            lingering.plus(SESSION.multipliedBy(2)),
            () -> {
              rivals.clear();
              holders(brokers).stream()
                  .filter(each -> isRival.test(each.id()))
                  .forEach(rivals::add);
              return rivals.isEmpty();
            });
        return rivals.stream().findFirst();
      } catch (UnavailableException e) {
        if (e.getCause() instanceof AuthorizationException) {
          return Optional.empty();
        }
        throw e;
      }
    }

    List<Holder> holders(Brokers brokers) {
      try {
        return brokers
            .await(brokers.admin.describeConsumerGroups(List.of(group)).all())
            .values()
            .stream()
            .flatMap(each -> each.members().stream())
            .map(member -> new Holder(member.clientId(), member.host().replace("/", "")))
            .toList();
      } catch (UnavailableException e) {
        if (e.getCause() instanceof GroupIdNotFoundException) {
          return List.of();
        }
        throw e;
      }
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Lease.class);

  // The shortest that a broker allows by default.
  private static final Duration SESSION = Duration.ofSeconds(6);

  private final KafkaConsumer<byte[], byte[]> member;
  private final Thread thread;

  public Lease(Name name, String id) {
    KafkaSettings kafka = name.kafka();
    Properties properties = TopicReader.consumerProperties(kafka);
    properties.put("group.id", name.group());
    properties.put("client.id", id);
    properties.put("group.protocol", "classic");
    properties.put("session.timeout.ms", (int) SESSION.toMillis());
    properties.put("heartbeat.interval.ms", (int) SESSION.toMillis() / 6);
    properties.put("enable.auto.commit", "false");
    properties.put("auto.offset.reset", "latest");
    member =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    member.subscribe(List.of(kafka.name(name.topic())));
    thread = new Thread(this::stay, "epionset-lease");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    member.wakeup();
    try {
      thread.join(SESSION.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void stay() {
    try {
      while (true) {
        member.poll(SESSION);
        member.pause(member.assignment());
      }
    } catch (WakeupException closed) {
      LOG.debug("Giving up the lease.");
    } catch (KafkaException e) {
      LOG.warn(
          "This process cannot show that it runs, so a second one would not be refused: {}",
          e.getMessage());
    } finally {
      member.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }
  }
}
