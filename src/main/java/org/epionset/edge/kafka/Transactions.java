package org.epionset.edge.kafka;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.epionset.edge.config.KafkaSettings;

/** Names and aborts the job's own Kafka transactions, without touching another job's. */
public final class Transactions {
  private Transactions() {}

  /**
   * The prefix of the job's transactional ids. The connector aborts every open transaction with its
   * prefix, so it ends in a colon, which no group's name holds: it cannot begin another job's.
   */
  public static String prefix(KafkaSettings kafka) {
    return kafka.group() + "-:";
  }

  /**
   * Aborts the chosen ones among those that release 1.0.0 left open, whose ids are
   * GROUP-SUBTASK-NUMBER.
   */
  public static void abortFirstRelease(
      KafkaSettings kafka, BiPredicate<String, Integer> byIdAndSubtask) {
    Pattern form = Pattern.compile(Pattern.quote(kafka.group()) + "-(\\d{1,9})-\\d+");
    try (Brokers brokers = Brokers.connect(kafka)) {
      ListTransactionsOptions open =
          new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
      for (TransactionListing each : brokers.await(brokers.admin.listTransactions(open).all())) {
        Matcher id = form.matcher(each.transactionalId());
        if (id.matches() && byIdAndSubtask.test(id.group(), Integer.valueOf(id.group(1)))) {
          abort(brokers, id.group());
        }
      }
    }
  }

  /** Ends whatever is open under the id. */
  public static void abort(Brokers brokers, String id) {
    brokers.await(brokers.admin.fenceProducers(List.of(id)).all());
  }
}
