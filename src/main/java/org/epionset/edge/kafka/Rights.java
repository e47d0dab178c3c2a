package org.epionset.edge.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;

/** The ACLs that the detection job needs. Without an authorizer a login has them all. */
public final class Rights {
  private Rights() {}

  /** Fails if the login lacks any right without which the job would restart for ever. */
  public static void require(Brokers brokers) {
    List<String> lacking = new ArrayList<>();
    for (Topic topic : Topic.OF_THE_JOB) {
      lackingOn(brokers, topic)
          .forEach(right -> lacking.add(right + " on the topic " + brokers.settings.name(topic)));
    }
    lacking.addAll(lackingOnTransactions(brokers));
    if (!lacking.isEmpty()) {
      throw new UnavailableException(
          "the job's login lacks "
              + String.join(", ", lacking)
              + "; docs/operations.md lists the ACLs");
    }
  }

  /** The rights to groups and transactions that the login lacks. */
  public static List<String> lackingElsewhere(KafkaSettings kafka) {
    try (Brokers brokers = Brokers.connect(kafka)) {
      List<String> lacking = new ArrayList<>(lackingOnTransactions(brokers));
      // This probe changes nothing: the brokers check the right, then refuse the unknown partition.
      Map<TopicPartition, OffsetAndMetadata> nowhere =
          Map.of(
              new TopicPartition(kafka.name(Topic.TABLES), Integer.MAX_VALUE),
              new OffsetAndMetadata(0));
      for (String group : List.of(kafka.group(), JobLease.name(kafka).group())) {
        if (isDenied(
            () -> brokers.await(brokers.admin.alterConsumerGroupOffsets(group, nowhere).all()),
            GroupAuthorizationException.class)) {
          lacking.add("Read on the group " + group);
        }
      }
      return lacking;
    }
  }

  /** The rights to the topic that the login lacks. The sink needs Read to find its transactions. */
  static List<String> lackingOn(Brokers brokers, Topic topic) {
    Set<AclOperation> held = brokers.describe(topic).authorizedOperations();
    List<String> lacking = new ArrayList<>();
    if (held != null && !held.contains(AclOperation.READ)) {
      lacking.add("Read");
    }
    if (held != null
        && !held.contains(AclOperation.WRITE)
        && topic != Topic.OBSERVATIONS
        && topic != Topic.TABLES) {
      lacking.add("Write");
    }
    return lacking;
  }

  private static List<String> lackingOnTransactions(Brokers brokers) {
    return isDenied(
            () -> Transactions.abort(brokers, Transactions.prefix(brokers.settings) + "check"),
            AuthorizationException.class)
        ? List.of(
            "Write on the transactional ids that begin with " + brokers.settings.group() + "-")
        : List.of();
  }

  private static boolean isDenied(Runnable probe, Class<? extends AuthorizationException> denial) {
    try {
      probe.run();
      return false;
    } catch (UnavailableException e) {
      return denial.isInstance(e.getCause());
    }
  }
}
