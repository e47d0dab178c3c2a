package org.epionset.edge.kafka;

import java.time.Duration;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;

/** The lease that shows that a detection job runs: the consumer group GROUP-running. */
public final class JobLease {
  /** Another job has the lease. */
  public static final class HeldException extends Exception {
    private static final long serialVersionUID = 1L;

    private HeldException(String message) {
      super(message);
    }
  }

  private JobLease() {}

  public static Lease take(KafkaSettings kafka, String jobId) throws HeldException {
    requireFree(kafka, jobId, Duration.ZERO);
    return new Lease(name(kafka), jobId);
  }

  /**
   * Waits for a job that was killed to lose the lease. A job with the given id is this one.
   *
   * @param lingering how long the tasks of a dead job may go on running
   */
  public static void requireFree(KafkaSettings kafka, String jobId, Duration lingering)
      throws HeldException {
    Lease.Holder holder = name(kafka).other(lingering, id -> !id.equals(jobId)).orElse(null);
    if (holder != null) {
      throw new HeldException(
          "another detection job is running for the group "
              + kafka.group()
              + ", as Flink job "
              + holder.id()
              + " at "
              + holder.host()
              + "; stop it first, or give this one another kafka.prefix");
    }
  }

  public static boolean isHeld(Brokers brokers) {
    return !name(brokers.settings).holders(brokers).isEmpty();
  }

  static Lease.Name name(KafkaSettings kafka) {
    return new Lease.Name(kafka, kafka.group() + "-running", Topic.TABLES);
  }
}
