package org.epionset.program.job.connector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.Transactions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connector's committer, made to cope with a restored transaction that the brokers no longer
 * hold.
 */
record RestoringCommitter(Committer<KafkaCommittable> connector, KafkaSettings kafka)
    implements Committer<KafkaCommittable> {
  private static final Logger LOG = LoggerFactory.getLogger(RestoringCommitter.class);

  @Override
  public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
      throws IOException, InterruptedException {
    List<CommitRequest<KafkaCommittable>> all = new ArrayList<>();
    // Only a restored transaction is without its producer.
    requests.forEach(
        request ->
            all.add(
                request.getCommittable().getProducer().isPresent()
                    ? request
                    : new Restored(request, kafka)));
    connector.commit(all);
  }

  @Override
  public void close() throws Exception {
    connector.close();
  }

  private record Restored(CommitRequest<KafkaCommittable> request, KafkaSettings kafka)
      implements CommitRequest<KafkaCommittable> {
    /** Gives up a transaction whose id has expired, since it would fail every restart. */
    @Override
    public void signalFailedWithUnknownReason(Throwable failure) {
      if (ExceptionUtils.findThrowable(failure, InvalidPidMappingException.class).isPresent()) {
        LOG.error(
            "The brokers have forgotten the transaction {}, so its output may be lost. Run epionset"
                + " reannounce.",
            getCommittable().getTransactionalId());
        signalFailedWithKnownReason(failure);
      } else {
        request.signalFailedWithUnknownReason(failure);
      }
    }

    /**
     * Aborts whatever the failed job has since opened under this id. The connector leaves it open,
     * which stalls every reader if the id is never used again, as at a lower parallelism
     * (FLINK-40626).
     */
    @Override
    public void signalFailedWithKnownReason(Throwable failure) {
      try (Brokers brokers = Brokers.connect(kafka)) {
        Transactions.abort(brokers, getCommittable().getTransactionalId());
      }
      request.signalFailedWithKnownReason(failure);
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable committable) {
      request.updateAndRetryLater(committable);
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }
  }
}
