package org.epionset.program.job.state;

import java.util.Map;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stored offsets mean nothing in a topic that was deleted and made anew, so the job says when that
 * has happened.
 */
public final class TopicGuard {
  private static final Logger LOG = LoggerFactory.getLogger(TopicGuard.class);

  private TopicGuard() {}

  /** Takes the id of each of the job's topics. */
  public static void check(
      OperatorStateStore store, KafkaSettings kafka, Map<Topic, String> ids, boolean speaks)
      throws Exception {
    BroadcastState<String, String> stored =
        store.getBroadcastState(
            new MapStateDescriptor<>(
                "topic-ids", StringSerializer.INSTANCE, StringSerializer.INSTANCE));
    for (Map.Entry<Topic, String> topic : ids.entrySet()) {
      String name = kafka.name(topic.getKey());
      String known = stored.get(name);
      if (speaks && known != null && !known.equals(topic.getValue())) {
        LOG.error(
            "The topic {} was made anew since this state was saved. {}",
            name,
            topic.getKey() == Topic.OBSERVATIONS || topic.getKey() == Topic.TABLES
                ? "Its first records may be skipped; start the job without its state to read them"
                    + " all."
                : "Run epionset reannounce to fill it.");
      }
      stored.put(name, topic.getValue());
    }
  }
}
