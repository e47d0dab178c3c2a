package org.epionset.program.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import org.epionset.BadInputException;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.JsonFields;
import org.epionset.engine.calibration.WriteStamp;
import org.jspecify.annotations.Nullable;

/**
 * How far a webhook has got in the alarm topic. It is kept in the deliveries topic, because the
 * offsets of a consumer group expire after a week's absence, and the alarms of that week with them.
 */
final class Bookmark {
  private static final int FORMAT_VERSION = 1;

  private final String topicId;

  // The first unread offset of each partition, and the earlier records not yet delivered.
  private final Map<Integer, Long> unread;
  private final Set<String> owed;
  // By partition of the rejected topic, the first offset whose record has not been sent again.
  private final Map<String, Long> resent = new TreeMap<>();

  Bookmark(String topicId, Map<Integer, Long> unread, Collection<String> owed) {
    this.topicId = topicId;
    this.unread = new TreeMap<>(unread);
    this.owed = new TreeSet<>(owed);
  }

  /**
   * The webhook's stored bookmark, or null if it has never delivered. If the alarm topic was made
   * anew, all of it is unread.
   */
  static @Nullable Bookmark load(KafkaSettings kafka, String name, String topicId) {
    TopicEntry latest = stored(kafka, name);
    if (latest == null || latest.value() == null) {
      return null;
    }
    try {
      return read(latest.value(), topicId);
    } catch (BadInputException e) {
      throw e.at(latest.place());
    }
  }

  /** The latest record of the deliveries topic under that name, if there is one. */
  static @Nullable TopicEntry stored(KafkaSettings kafka, String name) {
    AtomicReference<TopicEntry> found = new AtomicReference<>();
    try (TopicReader reader = new TopicReader(kafka, Topic.DELIVERIES)) {
      reader.readToEnd(
          entry -> {
            TopicEntry earlier = found.get();
            if (Arrays.equals(entry.key(), key(name))
                && (earlier == null || stamp(entry).supersedes(stamp(earlier)))) {
              found.set(entry);
            }
          });
    }
    return found.get();
  }

  static Bookmark read(byte[] value, String topicId) {
    JsonFields stored = JsonFields.parse(new String(value, StandardCharsets.UTF_8));
    stored.whole("formatVersion", FORMAT_VERSION, FORMAT_VERSION);
    Bookmark bookmark = new Bookmark(topicId, Map.of(), List.of());
    if (stored.text("topicId").equals(topicId)) {
      JsonFields offsets = stored.object("unread");
      for (Map.Entry<String, JsonNode> offset : offsets.node().properties()) {
        String partition = offset.getKey();
        bookmark.unread.put(
            Integer.valueOf(partition), offsets.whole(partition, 0, Long.MAX_VALUE));
      }
      if (!stored.get("owed").isArray()) {
        throw stored.mustBe("owed", "a list");
      }
      stored.get("owed").forEach(place -> bookmark.owed.add(place.asText()));
      stored
          .node()
          .path("resent")
          .properties()
          .forEach(each -> bookmark.resent.put(each.getKey(), each.getValue().asLong()));
    }
    return bookmark;
  }

  /** Returns once the brokers have it. */
  void save(TopicWriter deliveries, String name) {
    deliveries.send(key(name), bytes());
    deliveries.flush();
  }

  byte[] bytes() {
    Map<String, Object> fields = new TreeMap<>(Map.of("unread", unread, "owed", List.copyOf(owed)));
    fields.put("formatVersion", FORMAT_VERSION);
    fields.put("topicId", topicId);
    if (!resent.isEmpty()) {
      fields.put("resent", resent);
    }
    return JsonText.of(fields).getBytes(StandardCharsets.UTF_8);
  }

  /** Notes that the record was read, and returns whether it is owed until it is confirmed. */
  boolean owes(TopicEntry entry) {
    if (entry.offset() >= unread.getOrDefault(entry.partition(), 0L)) {
      unread.put(entry.partition(), entry.offset() + 1);
      owed.add(place(entry));
    }
    return owed.contains(place(entry));
  }

  /** Notes a record of the rejected topic, and returns whether that is for the first time. */
  boolean resends(TopicEntry rejection) {
    String partition = Integer.toString(rejection.partition());
    boolean first = rejection.offset() >= resent.getOrDefault(partition, 0L);
    resent.merge(partition, rejection.offset() + 1, Math::max);
    return first;
  }

  void owe(Collection<String> places) {
    owed.addAll(places);
  }

  void confirm(TopicEntry entry) {
    owed.remove(place(entry));
  }

  private static WriteStamp stamp(TopicEntry entry) {
    return new WriteStamp(entry.partition(), entry.timestamp());
  }

  private static String place(TopicEntry entry) {
    return place(entry.partition(), entry.offset());
  }

  static String place(int partition, long offset) {
    return partition + "/" + offset;
  }

  private static byte[] key(String name) {
    return name.getBytes(StandardCharsets.UTF_8);
  }
}
