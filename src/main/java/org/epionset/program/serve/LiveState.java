package org.epionset.program.serve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.epionset.UnavailableException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.wire.BackOff;
import org.epionset.engine.desk.ReviewBook;
import org.epionset.program.live.Archive;
import org.epionset.program.live.Desk;
import org.epionset.program.live.Holdings;
import org.epionset.program.live.SeriesBoard;
import org.epionset.program.live.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that the page knows of the running system. */
record LiveState(
    Holdings holdings,
    DeskKeeper keeper,
    HeavyWork heavy,
    Archive archive,
    Rejections rejections,
    Freshness freshness) {
  private static final Logger LOG = LoggerFactory.getLogger(LiveState.class);
  private static final Duration PACE = Duration.ofMillis(400);
  private static final Duration JOB_PACE = Duration.ofSeconds(2);

  static LiveState of(Settings settings) {
    Archive archive = new Archive(settings);
    Holdings holdings =
        new Holdings(
            settings,
            new SeriesBoard(settings.kafka(), settings.hierarchy()),
            archive,
            new ReviewBook(),
            settings.clock());
    return new LiveState(
        holdings,
        new DeskKeeper(holdings),
        new HeavyWork(),
        archive,
        new Rejections(settings.kafka()),
        new Freshness(settings.flink()));
  }

  Settings settings() {
    return holdings.settings();
  }

  Desk desk() {
    return keeper.desk();
  }

  /** As of the request's date, if it has one. */
  Desk desk(Query query) {
    return keeper.desk(query.date(), heavy);
  }

  /** Each topic has a thread, so that the alarms do not wait for years of counts. */
  void follow(Workers workers, boolean withReviews) {
    SeriesBoard board = holdings.board();
    Settings settings = settings();
    if (withReviews) {
      freshness.expect(Topic.REVIEWS);
      follow(workers, Topic.REVIEWS, Long.MAX_VALUE, holdings::takeReview);
    }
    workers.start(
        "ranking",
        () -> {
          for (; ; Thread.sleep(PACE.toMillis())) {
            boolean complete = freshness.hasReadAll();
            keeper.refresh();
            freshness.noteRanked(complete);
          }
        });
    follow(workers, Topic.STATUS, Long.MAX_VALUE, board::takeStatus);
    follow(workers, Topic.ALARMS, Long.MAX_VALUE, board::takeAlarm);
    follow(workers, Topic.TABLES, Long.MAX_VALUE, archive::takeTable);
    follow(
        workers,
        Topic.OBSERVATIONS,
        Long.MAX_VALUE,
        entry -> {
          archive.takeObservation(entry);
          freshness.noteObservation(entry);
        });
    // Transaction markers take offsets too.
    follow(workers, Topic.REJECTED, 2L * Rejections.KEPT, rejections::take);
    workers.start(
        "check of the job",
        () -> {
          try (Brokers brokers = Brokers.connect(settings.kafka())) {
            for (; ; Thread.sleep(JOB_PACE.toMillis())) {
              freshness.checkJob(brokers, settings.clock().millis());
            }
          }
        });
  }

  List<String> warnings() {
    long now = settings().clock().millis();
    List<String> warnings = new ArrayList<>(freshness.warnings(now));
    if (freshness.isCurrent(now) && !archive.hasPlans()) {
      warnings.add(
          "Nothing has been calibrated, so no alarm can be raised. Run epionset calibrate.");
    } else if (freshness.isCurrent(now)) {
      warnings.addAll(keeper.warnings());
    }
    warnings.addAll(archive.warnings());
    return warnings;
  }

  private void follow(Workers workers, Topic topic, long last, Consumer<TopicEntry> taker) {
    workers.start(
        "reader of " + topic.role(),
        () -> {
          try (TopicReader reader = new TopicReader(settings().kafka(), topic)) {
            reader.skipToLast(last);
            for (int failures = 0;
                ;
                Thread.sleep((failures == 0 ? PACE : BackOff.after(failures)).toMillis())) {
              long now = settings().clock().millis();
              // The reader keeps its place through an outage, so the page never goes back in time.
              try {
                reader.readToEnd(SeriesBoard.lenient(taker));
                if (topic == Topic.OBSERVATIONS) {
                  archive.settle();
                }
                freshness.noteRead(topic, now);
                failures = 0;
              } catch (UnavailableException e) {
                if (failures++ == 0 && !Thread.currentThread().isInterrupted()) {
                  LOG.warn("The reader of {} waits: {}", topic.role(), e.getMessage());
                }
              }
            }
          }
        });
  }
}
