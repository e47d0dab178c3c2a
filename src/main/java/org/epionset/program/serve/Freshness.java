package org.epionset.program.serve;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.epionset.edge.config.FlinkSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.JobLease;
import org.epionset.edge.kafka.TopicEntry;

/** Whether the page has the topics' latest records, and whether the job keeps up with them. */
final class Freshness {
  // Long enough for a restart of the job, and for several checkpoints.
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Map<Topic, Long> readAt = new ConcurrentHashMap<>();
  private final Map<Integer, Long> observationEnds = new ConcurrentHashMap<>();
  private final Set<Topic> expected = new CopyOnWriteArraySet<>(Topic.OF_THE_JOB);
  private final long patience;
  private volatile boolean ranked;

  // The counts that the job is next expected to have taken, and since when.
  private Map<Integer, Long> awaited = Map.of();
  private volatile long awaitedSince = Long.MAX_VALUE;
  private volatile long jobMissingSince = Long.MAX_VALUE;

  Freshness(FlinkSettings flink) {
    patience =
        Math.max(
            PATIENCE.toMillis(),
            flink.checkpointInterval() == null ? 0 : 3 * flink.checkpointInterval().toMillis());
  }

  void noteObservation(TopicEntry entry) {
    observationEnds.put(entry.partition(), entry.offset() + 1);
  }

  /** The page has all that the topic held at that time. */
  void noteRead(Topic topic, long time) {
    readAt.put(topic, time);
  }

  void expect(Topic topic) {
    expected.add(topic);
  }

  boolean hasReadAll() {
    return readAt.keySet().containsAll(expected);
  }

  /** Notes whether the desk was made after every topic had been read. */
  void noteRanked(boolean complete) {
    ranked = complete;
  }

  /** For one thread. */
  void checkJob(Brokers brokers, long now) {
    jobMissingSince = JobLease.isHeld(brokers) ? Long.MAX_VALUE : Math.min(jobMissingSince, now);
    if (brokers.hasTaken(Topic.OBSERVATIONS, awaited)) {
      awaited = Map.copyOf(observationEnds);
      awaitedSince = now;
    }
  }

  /** Whether the page can be trusted to show the present. */
  boolean isCurrent(long now) {
    return ranked
        && expected.stream()
            .allMatch(topic -> now - readAt.getOrDefault(topic, 0L) <= PATIENCE.toMillis());
  }

  /** Sentences for the reader. */
  List<String> warnings(long now) {
    if (!ranked) {
      return List.of(
          "The page is still reading the topics, so series, alarms or counts may be missing.");
    }
    if (!isCurrent(now)) {
      return List.of(
          "The page is behind: it shows what Kafka held "
              + span(now - Collections.min(readAt.values()))
              + " ago.");
    }
    if (now - jobMissingSince > PATIENCE.toMillis() / 3) {
      return List.of("The detection job is not running, so no new alarm can be raised.");
    }
    return now - awaitedSince > patience
        ? List.of(
            "The detection job is behind: counts that arrived "
                + span(now - awaitedSince)
                + " ago have not been judged yet.")
        : List.of();
  }

  private static String span(long millis) {
    Duration span = Duration.ofMillis(millis);
    return span.toMinutes() < 2
        ? span.toSeconds() + " seconds"
        : span.toHours() < 2 ? span.toMinutes() + " minutes" : span.toHours() + " hours";
  }
}
