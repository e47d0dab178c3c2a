package org.epionset.program.notify;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.BadInputException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.kafka.Topics;
import org.epionset.edge.wire.Records;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.Messages;
import org.epionset.program.live.SeriesBoard;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts each new record of the alarm topic, at least once. */
final class WebhookDelivery {
  private static final Logger LOG = LoggerFactory.getLogger(WebhookDelivery.class);

  private static final Duration IDLE = Duration.ofMillis(100);

  private final KafkaSettings kafka;
  private final NotifySettings.Selection selection;
  private final WebhookTarget target;
  private final String name;
  private final Clock clock;

  WebhookDelivery(KafkaSettings kafka, NotifySettings settings, WebhookTarget target, Clock clock) {
    this.clock = clock;
    this.kafka = kafka;
    this.target = target;
    selection = settings.selection();
    name = target.name();
  }

  /** Stores a first bookmark unless there is one, and says where delivery begins. */
  String prepare(boolean withHistory) {
    Topics.ensure(kafka, Topic.DELIVERIES);
    String topicId = topicId();
    if (Bookmark.load(kafka, name, topicId) != null) {
      return "The webhook " + name + " goes on from where delivery was last confirmed.";
    }
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicWriter deliveries = new TopicWriter(kafka, Topic.DELIVERIES)) {
      new Bookmark(topicId, withHistory ? Map.of() : alarms.ends(), List.of())
          .save(deliveries, name);
    }
    return "The webhook "
        + name
        + " is new, and gets "
        + (withHistory ? "every record of the topic." : "the records from now on.");
  }

  /** The topic is read from its beginning, to tell a new record from one that is only repeated. */
  void deliver() throws InterruptedException {
    String topicId = topicId();
    Bookmark bookmark =
        Objects.requireNonNullElseGet(
            Bookmark.load(kafka, name, topicId), () -> new Bookmark(topicId, Map.of(), List.of()));
    SeriesBoard board = new SeriesBoard(kafka);
    Outbox outbox = new Outbox();
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicWriter deliveries = new TopicWriter(kafka, Topic.DELIVERIES)) {
      while (true) {
        Outbox.Post post = outbox.next(clock.millis());
        if (post != null) {
          if (attempt(post, outbox)) {
            bookmark.confirm(post.entry);
            bookmark.save(deliveries, name);
          }
        } else if (outbox.isFull()) {
          Thread.sleep(IDLE.toMillis());
        } else {
          alarms.poll(IDLE, entry -> take(entry, board, bookmark, outbox));
        }
      }
    }
  }

  private void take(TopicEntry entry, SeriesBoard board, Bookmark bookmark, Outbox outbox) {
    boolean owed = bookmark.owes(entry);
    try {
      AlarmEntry alarm = board.takeAlarm(entry);
      if (owed && alarm != null && selection.covers(alarm.series(), alarm.kind())) {
        outbox.add(new Outbox.Post(entry, alarm));
        return;
      }
    } catch (BadInputException e) {
      if (owed) {
        keep(entry, "it is no alarm record: " + e.getMessage());
      }
    }
    bookmark.confirm(entry);
  }

  /** Returns whether the post is done with. */
  private boolean attempt(Outbox.Post post, Outbox outbox) throws InterruptedException {
    Endpoint.Answer answer = target.send(post.alarm.envelope());
    String title = Messages.title(post.alarm.record());
    if (!outbox.settle(post, answer, clock.millis())) {
      LOG.warn(
          "The webhook {} did not take {}: {}. It will be tried again.",
          name,
          title,
          answer.fault());
      return false;
    }
    if (answer.accepted()) {
      LOG.info("The webhook {} has {}.", name, title);
    } else {
      keep(post.entry, title + " was refused with " + answer.fault());
    }
    return true;
  }

  private void keep(TopicEntry entry, String cause) {
    String reason = "not delivered to the webhook " + name + ": " + cause;
    try (TopicWriter rejected = new TopicWriter(kafka, Topic.REJECTED)) {
      rejected.send(
          Records.rejected(
              reason,
              entry.topic(),
              entry.partition(),
              entry.offset(),
              entry.key(),
              entry.value()));
    }
    LOG.error("{} was {}. It is kept in {}.", entry.place(), reason, kafka.name(Topic.REJECTED));
  }

  private String topicId() {
    try (Brokers brokers = Brokers.connect(kafka)) {
      return brokers.describe(Topic.ALARMS).topicId().toString();
    }
  }
}
