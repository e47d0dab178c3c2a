package org.epionset.program.notify;

import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epionset.BadInputException;
import org.epionset.avro.RejectedRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.kafka.Topics;
import org.epionset.edge.wire.RecordReader;
import org.epionset.edge.wire.Records;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.Messages;
import org.epionset.program.live.SeriesBoard;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts each new record of the alarm topic, at least once. */
final class WebhookDelivery {
  private static final Logger LOG = LoggerFactory.getLogger(WebhookDelivery.class);

  private static final Duration IDLE = Duration.ofMillis(100);
  // A signal that ended so long before the latest report is history.
  private static final int LONG_OVER_DAYS = 28;

  private final Settings settings;
  private final KafkaSettings kafka;
  private final NotifySettings.Selection selection;
  private final WebhookTarget target;
  private final String name;
  private final Clock clock;

  WebhookDelivery(Settings settings, WebhookTarget target) {
    this.settings = settings;
    this.target = target;
    clock = settings.clock();
    kafka = settings.kafka();
    selection = settings.notifying().selection();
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

  /**
   * Has the records that were refused for good delivered again, and says how many. One that a later
   * record has overtaken stays out, since it would undo that.
   */
  String oweRefused() {
    Bookmark bookmark = bookmark();
    Set<String> refused = new HashSet<>();
    RecordReader<RejectedRecord> reader = new RecordReader<>(RejectedRecord::new, kafka);
    try (TopicReader rejected = new TopicReader(kafka, Topic.REJECTED)) {
      rejected.readToEnd(
          SeriesBoard.lenient(
              entry -> {
                RejectedRecord record = entry.value() == null ? null : reader.read(entry.value());
                if (record != null
                    && record.getReason().startsWith(refusal())
                    && bookmark.resends(entry)) {
                  refused.add(Bookmark.place(record.getPartition(), record.getOffset()));
                }
              }));
    }
    SeriesBoard board = SeriesBoard.recent(settings);
    Map<String, String> placeByEvent = new HashMap<>();
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicWriter deliveries = new TopicWriter(kafka, Topic.DELIVERIES)) {
      alarms.readToEnd(
          SeriesBoard.lenient(
              entry -> {
                AlarmEntry alarm = board.takeAlarm(entry);
                String place = Bookmark.place(entry.partition(), entry.offset());
                if (alarm != null) {
                  placeByEvent.compute(
                      alarm.eventId(), (id, old) -> refused.contains(place) ? place : null);
                }
              }));
      bookmark.owe(placeByEvent.values());
      bookmark.save(deliveries, name);
    }
    return "It also gets " + Wording.count(placeByEvent.size(), "refused record") + " again.";
  }

  /**
   * The topic is read from its beginning, to tell a new record from one that is only repeated. The
   * statuses tell what is long over, and which feeds have a fault.
   */
  void deliver() throws InterruptedException {
    Bookmark bookmark = bookmark();
    SeriesBoard board = SeriesBoard.recent(settings);
    SettledFaults faults = new SettledFaults(board, settings);
    FaultDelivery faultDelivery = new FaultDelivery(kafka, target, clock);
    Outbox outbox = new Outbox();
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicReader statuses = new TopicReader(kafka, Topic.STATUS);
        TopicWriter deliveries = new TopicWriter(kafka, Topic.DELIVERIES)) {
      while (true) {
        Outbox.Post post = outbox.next(clock.millis());
        if (post != null) {
          List<Outbox.Post> done = attempt(post, outbox, board);
          done.forEach(each -> bookmark.confirm(each.entry));
          if (!done.isEmpty()) {
            bookmark.save(deliveries, name);
          }
          continue;
        }
        Thread.sleep(IDLE.toMillis());
        for (int read = 1; read > 0 && !outbox.isFull(); ) {
          read = alarms.poll(IDLE, entry -> take(entry, board, bookmark, outbox));
        }
        statuses.readToEnd(SeriesBoard.lenient(board::takeStatus));
        faultDelivery.update(faults.get(), deliveries);
      }
    }
  }

  private Bookmark bookmark() {
    String topicId = topicId();
    return Objects.requireNonNullElseGet(
        Bookmark.load(kafka, name, topicId), () -> new Bookmark(topicId, Map.of(), List.of()));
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

  /**
   * Returns the posts that are done with. A chat is spared what was history when it was announced.
   */
  private List<Outbox.Post> attempt(Outbox.Post post, Outbox outbox, SeriesBoard board)
      throws InterruptedException {
    LiveSeries series = Objects.requireNonNull(board.get(post.alarm.series()));
    boolean past = series.wasOverBy(post.alarm, board.lastReport().minusDays(LONG_OVER_DAYS));
    if (past && target.isChat() && series.isFirstHeardOf(post.alarm, clock.millis())) {
      return outbox.skip(post);
    }
    Endpoint.Answer answer = target.send(post.alarm.envelope(), past);
    List<Outbox.Post> done = outbox.settle(post, answer, clock.millis());
    if (done.isEmpty()) {
      LOG.warn(
          "The webhook {} did not take {}: {}. It will be tried again.",
          name,
          Messages.title(post.alarm.record()),
          answer.fault());
    }
    for (Outbox.Post each : done) {
      String title = Messages.title(each.alarm.record());
      if (each.equals(post) && answer.accepted()) {
        LOG.info("The webhook {} has {}.", name, title);
      } else {
        keep(each.entry, title + " was refused with " + each.fault);
      }
    }
    return done;
  }

  private String refusal() {
    return "not delivered to the webhook " + name + ": ";
  }

  private void keep(TopicEntry entry, String cause) {
    String reason = refusal() + cause;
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
    LOG.error(
        "{} was {}. It is kept in {}, and notify --resend sends it again.",
        entry.place(),
        reason,
        kafka.name(Topic.REJECTED));
  }

  private String topicId() {
    try (Brokers brokers = Brokers.connect(kafka)) {
      return brokers.describe(Topic.ALARMS).topicId().toString();
    }
  }
}
