package org.epionset.program.serve;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.epionset.avro.RejectedRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordReader;
import org.epionset.edge.wire.RecordWriter;
import org.jspecify.annotations.Nullable;

/** The latest records of the rejected topic. */
final class Rejections {
  static final int KEPT = 200;
  private static final int SHOWN_LENGTH = 300;

  private final RecordReader<RejectedRecord> reader;
  private final Map<String, Map<String, @Nullable Object>> byTime =
      new TreeMap<>(Comparator.reverseOrder());

  Rejections(KafkaSettings kafka) {
    reader = new RecordReader<>(RejectedRecord::new, kafka);
  }

  void take(TopicEntry entry) {
    if (entry.value() != null) {
      Map<String, @Nullable Object> fields =
          RecordWriter.fields(Envelope.of(reader.read(entry.value())));
      fields.replaceAll(
          (name, value) ->
              !name.equals("reason") && value instanceof String text && text.length() > SHOWN_LENGTH
                  ? text.substring(0, SHOWN_LENGTH) + "…"
                  : value);
      fields.put("rejectedAt", Instant.ofEpochMilli(entry.timestamp()).toString());
      keep(
          String.format(
              Locale.ROOT, "%019d %d %019d", entry.timestamp(), entry.partition(), entry.offset()),
          fields);
    }
  }

  /** The newest first. */
  synchronized List<Map<String, @Nullable Object>> latest() {
    return List.copyOf(byTime.values());
  }

  private synchronized void keep(String order, Map<String, @Nullable Object> fields) {
    byTime.put(order, fields);
    byTime.keySet().stream().skip(KEPT).toList().forEach(byTime::remove);
  }
}
