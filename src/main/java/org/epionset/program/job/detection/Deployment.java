package org.epionset.program.job.detection;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.Rights;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.wire.AlarmRecords;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordReader;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;

/**
 * The job's place in Kafka, as it was found when the job was submitted.
 *
 * @param topicIds they change when a topic is made anew
 * @param alarmEnds the end of each partition of the alarm topic
 */
public record Deployment(
    KafkaSettings kafka, Map<Topic, String> topicIds, Map<Integer, Long> alarmEnds)
    implements Serializable {
  /** Refuses whatever would make the job fail once it runs. */
  public static Deployment checked(KafkaSettings kafka) {
    try (Brokers brokers = Brokers.connect(kafka)) {
      Map<Topic, String> ids = new EnumMap<>(Topic.class);
      Topic.OF_THE_JOB.forEach(
          topic -> ids.put(topic, brokers.describe(topic).topicId().toString()));
      Rights.require(brokers);
      brokers.checkTransactionTimeout();
      return new Deployment(kafka, ids, brokers.ends(Topic.ALARMS));
    }
  }

  /** Hands over what earlier jobs announced, in the order in which they did. */
  void readAnnouncements(BiConsumer<SeriesId, Announcement> taker) {
    if (alarmEnds.values().stream().allMatch(end -> end == 0)) {
      return;
    }
    RecordReader<AlarmRecord> decoder = new RecordReader<>(AlarmRecord::new, kafka);
    try (TopicReader reader = new TopicReader(kafka, Topic.ALARMS)) {
      // This also waits for the sink to abort what the last job left open.
      reader.readTo(
          alarmEnds,
          entry -> {
            Envelope<AlarmRecord> alarm;
            try {
              alarm =
                  entry.value() == null
                      ? null
                      : Envelope.withHeaders(decoder.read(entry.value()), entry.headers());
            } catch (BadInputException foreign) {
              // No job wrote it, so it tells nothing of what consumers were told.
              return;
            }
            Announcement announced = alarm == null ? null : AlarmRecords.announcementOf(alarm);
            if (alarm != null && announced != null) {
              taker.accept(
                  new SeriesId(alarm.record().getRegion(), alarm.record().getIndicator()),
                  announced);
            }
          });
    }
  }
}
