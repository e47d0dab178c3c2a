package org.epionset.program.job.connector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.kafka.Transactions;
import org.epionset.edge.wire.Envelope;

/**
 * Kafka's exactly-once sink, with the repairs that a restore needs. Its state is the connector's
 * own.
 */
public final class ResultSink
    implements TwoPhaseCommittingStatefulSink<Envelope<?>, KafkaWriterState, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  private static final long serialVersionUID = 1L;

  private final KafkaSettings kafka;
  private final KafkaSink<Envelope<?>> sink;

  public ResultSink(KafkaSettings kafka) {
    this.kafka = kafka;
    sink = Connectors.exactlyOnce(kafka);
  }

  @Override
  public PrecommittingStatefulSinkWriter<Envelope<?>, KafkaWriterState, KafkaCommittable>
      createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  /**
   * Restores the writer under today's prefix. Given the prefix of release 1.0.0, the connector
   * would also abort other jobs' transactions that begin with it. So that release's open
   * transactions are aborted here, by their whole ids.
   */
  @Override
  public PrecommittingStatefulSinkWriter<Envelope<?>, KafkaWriterState, KafkaCommittable>
      restoreWriter(WriterInitContext context, Collection<KafkaWriterState> states)
          throws IOException {
    if (context.getRestoredCheckpointId().isEmpty()
        && context.getTaskInfo().getIndexOfThisSubtask() == 0) {
      Transactions.abortFirstRelease(kafka, (id, subtask) -> true);
    }
    Set<String> pending =
        states.stream()
            .flatMap(state -> state.getPrecommittedTransactionalIds().stream())
            .map(CheckpointTransaction::getTransactionalId)
            .collect(Collectors.toSet());
    List<KafkaWriterState> renamed = new ArrayList<>();
    for (KafkaWriterState state : states) {
      if (state.getTransactionalIdPrefix().equals(kafka.group())) {
        Transactions.abortFirstRelease(
            kafka,
            (id, subtask) ->
                subtask % state.getTotalNumberOfOwnedSubtasks() == state.getOwnedSubtaskId()
                    && !pending.contains(id));
      }
      renamed.add(
          state.getTransactionalIdPrefix().endsWith(":")
              ? state
              : new KafkaWriterState(
                  Transactions.prefix(kafka),
                  state.getOwnedSubtaskId(),
                  state.getTotalNumberOfOwnedSubtasks(),
                  state.getTransactionOwnership(),
                  state.getPrecommittedTransactionalIds()));
    }
    // The connector's own writer class is not public.
    TwoPhaseCommittingStatefulSink<Envelope<?>, KafkaWriterState, KafkaCommittable> connector =
        sink;
    return connector.restoreWriter(context, renamed);
  }

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    return new RestoringCommitter(sink.createCommitter(context), kafka);
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return sink.getCommittableSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return sink.getWriterStateSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committer) {
    sink.addPostCommitTopology(committer);
  }
}
