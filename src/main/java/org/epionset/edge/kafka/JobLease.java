package org.epionset.edge.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.MemberDescription;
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
 * Shows that a detection job runs, wherever it is: the job is a member of the consumer group
 * GROUP-running, under its own id. The brokers drop a member a few seconds after its death.
 */
public final class JobLease implements AutoCloseable {
  /** Another job has the lease. */
  public static final class HeldException extends Exception {
    private static final long serialVersionUID = 1L;

    private HeldException(String message) {
      super(message);
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(JobLease.class);

  // The shortest that a broker allows by default.
  private static final Duration SESSION = Duration.ofSeconds(6);

  private final KafkaConsumer<byte[], byte[]> member;
  private final Thread thread;

  private JobLease(KafkaSettings kafka, String jobId) {
    Properties properties = TopicReader.consumerProperties(kafka);
    properties.put("group.id", group(kafka));
    properties.put("client.id", jobId);
    properties.put("group.protocol", "classic");
    properties.put("session.timeout.ms", (int) SESSION.toMillis());
    properties.put("heartbeat.interval.ms", (int) SESSION.toMillis() / 6);
    properties.put("enable.auto.commit", "false");
    properties.put("auto.offset.reset", "latest");
    member =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    member.subscribe(List.of(kafka.name(Topic.TABLES)));
    thread = new Thread(this::stay, "epionset-lease");
    thread.setDaemon(true);
    thread.start();
  }

  public static JobLease take(KafkaSettings kafka, String jobId) throws HeldException {
    requireFree(kafka, jobId, Duration.ZERO);
    return new JobLease(kafka, jobId);
  }

  /**
   * Waits for a job that was killed to lose the lease. A job with the given id is this one.
   *
   * @param lingering how long the tasks of a dead job may go on running
   */
  public static void requireFree(KafkaSettings kafka, String jobId, Duration lingering)
      throws HeldException {
    try (Brokers brokers = Brokers.connect(kafka)) {
      List<MemberDescription> others = new ArrayList<>();
      BooleanSupplier free =
          () -> {
            others.clear();
            others.addAll(holders(brokers));
            others.removeIf(member -> member.clientId().equals(jobId));
            return others.isEmpty();
          };
      if (!Polling.until(lingering.plus(SESSION.multipliedBy(2)), free)) {
        MemberDescription holder = others.get(0);
        throw new HeldException(
            "another detection job is running for the group "
                + kafka.group()
                + ", as Flink job "
                + holder.clientId()
                + " at "
                + holder.host().replace("/", "")
                + "; stop it first, or give this one another kafka.prefix");
      }
    } catch (UnavailableException e) {
      // A login without rights to this group skips the check, so that an upgraded job still starts.
      if (!(e.getCause() instanceof AuthorizationException)) {
        throw e;
      }
    }
  }

  public static boolean isHeld(Brokers brokers) {
    return !holders(brokers).isEmpty();
  }

  static String group(KafkaSettings kafka) {
    return kafka.group() + "-running";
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

  private static List<MemberDescription> holders(Brokers brokers) {
    try {
      return brokers
          .await(brokers.admin.describeConsumerGroups(List.of(group(brokers.settings))).all())
          .values()
          .stream()
          .flatMap(group -> group.members().stream())
          .toList();
    } catch (UnavailableException e) {
      if (e.getCause() instanceof GroupIdNotFoundException) {
        return List.of();
      }
      throw e;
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
          "This job cannot show that it runs, so a second one would not be refused: {}",
          e.getMessage());
    } finally {
      member.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }
  }
}
