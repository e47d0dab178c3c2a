package org.epionset.live.notify;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.epionset.BadInputException;
import org.epionset.config.KafkaSettings;
import org.epionset.config.NotifySettings;
import org.epionset.config.Topic;
import org.epionset.job.kafka.Brokers;
import org.epionset.job.kafka.TopicEntry;
import org.epionset.job.kafka.TopicReader;
import org.epionset.job.kafka.TopicWriter;
import org.epionset.job.kafka.Topics;
import org.epionset.live.Board;
import org.epionset.live.Messages;
import org.epionset.live.Told;
import org.epionset.wire.AlarmRecords;
import org.epionset.wire.Records;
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

  /**
   * Without a name of its own, each address and selection keeps a bookmark apart from all others.
   */
  WebhookDelivery(KafkaSettings kafka, NotifySettings settings, WebhookTarget target) {
    this.kafka = kafka;
    this.target = target;
    selection = settings.selection();
    String identity =
        List.of(target.identity(), selection.indicators(), selection.regions(), selection.kinds())
            .toString();
    name =
        Objects.requireNonNullElse(
            settings.name(),
            "webhook-"
                + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                    .toString()
                    .substring(0, 8));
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
    Board board = new Board(kafka);
    Outbox outbox = new Outbox();
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicWriter deliveries = new TopicWriter(kafka, Topic.DELIVERIES)) {
      while (true) {
        Outbox.Letter letter = outbox.next(System.currentTimeMillis());
        if (letter != null) {
          if (attempt(letter, outbox)) {
            bookmark.confirm(letter.entry);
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

  private void take(TopicEntry entry, Board board, Bookmark bookmark, Outbox outbox) {
    boolean owed = bookmark.owes(entry);
    try {
      Told told = board.takeAlarm(entry);
      if (owed
          && told != null
          && selection.covers(told.series(), AlarmRecords.kindOf(told.record()))) {
        outbox.add(new Outbox.Letter(entry, told));
        return;
      }
    } catch (BadInputException e) {
      if (owed) {
        keep(entry, "it is no alarm record: " + e.getMessage());
      }
    }
    bookmark.confirm(entry);
  }

  /** Returns whether the letter is done with. */
  private boolean attempt(Outbox.Letter letter, Outbox outbox) throws InterruptedException {
    Endpoint.Answer answer = target.send(letter.told.envelope());
    String title = Messages.title(letter.told.record());
    if (!outbox.settle(letter, answer, System.currentTimeMillis())) {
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
      keep(letter.entry, title + " was refused with " + answer.fault());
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
