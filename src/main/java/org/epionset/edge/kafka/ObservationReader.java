package org.epionset.edge.kafka;

import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.wire.ObservationDecoder;
import org.epionset.engine.series.Submission;

/**
 * Reads the observation topic as the job does, outside Flink. What the job rejects is passed over.
 */
public final class ObservationReader {
  private final KafkaSettings kafka;
  private final ObservationDecoder decoder;
  private final Clock clock;

  public ObservationReader(Settings settings) {
    this(settings.conventions(), settings.kafka(), settings.clock());
  }

  public ObservationReader(FeedConventions conventions, KafkaSettings kafka, Clock clock) {
    this.clock = clock;
    this.kafka = kafka;
    decoder = new ObservationDecoder(conventions, kafka);
  }

  /** Hands over at most the last so many records of each partition. */
  public void readLast(long records, Consumer<Submission> taker) {
    try (TopicReader reader = new TopicReader(kafka, Topic.OBSERVATIONS)) {
      reader.skipToLast(records);
      reader.readToEnd(entry -> decode(entry).ifPresent(taker));
    }
  }

  public Optional<Submission> decode(TopicEntry entry) {
    try {
      return Optional.of(
          decoder.decode(
              entry.value(),
              entry.timestamp(),
              entry.offset(),
              TopicEntry.arrival(entry.stampedByBroker(), entry.timestamp(), clock)));
    } catch (BadInputException rejected) {
      return Optional.empty();
    }
  }
}
