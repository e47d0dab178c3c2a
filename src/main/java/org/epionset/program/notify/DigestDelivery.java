package org.epionset.program.notify;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.edge.config.DigestSchedule;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.JobLease;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.kafka.Topics;
import org.epionset.edge.wire.JsonFields;
import org.epionset.edge.wire.ReportTime;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.program.live.Desk;
import org.epionset.program.live.Holdings;
import org.epionset.program.live.SignalFields;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts the list of signals on a schedule, in place of each record. A digest that was due while
 * notify was down is sent when it returns.
 */
final class DigestDelivery {
  private static final Logger LOG = LoggerFactory.getLogger(DigestDelivery.class);
  private static final Duration PACE = Duration.ofMillis(500);
  // Chat services cut a long message, and the bulletin has the rest.
  private static final int MOST_LINES = 10;
  private static final int MOST_SIGNALS = 500;

  private final Settings settings;
  private final DigestSchedule schedule;
  private final WebhookTarget target;
  private final String name;

  DigestDelivery(Settings settings, DigestSchedule schedule, WebhookTarget target) {
    this.settings = settings;
    this.schedule = schedule;
    this.target = target;
    name = "digest/" + target.name();
  }

  /**
   * At a first start, the first digest is the next that is due, unless the last one is asked for
   * too.
   */
  String prepare(boolean withHistory) {
    Topics.ensure(settings.kafka(), Topic.DELIVERIES);
    if (Bookmark.stored(settings.kafka(), name) == null) {
      note(withHistory ? Instant.EPOCH : schedule.latest(settings.clock().instant()));
    }
    return "The webhook "
        + target.name()
        + " gets a digest at "
        + schedule.time()
        + " ("
        + schedule.zone()
        + "), and no single records.";
  }

  void deliver() throws InterruptedException {
    Instant sent = lastSent();
    for (; ; Thread.sleep(PACE.toMillis())) {
      Instant due = schedule.latest(settings.clock().instant());
      if (due.isAfter(sent)) {
        Map<String, @Nullable Object> fields = fields();
        for (int failures = 1;
            due.equals(schedule.latest(settings.clock().instant()));
            failures++) {
          Endpoint.Answer answer = target.send("digest-" + due.getEpochSecond(), fields);
          if (answer.accepted()) {
            note(due);
            sent = due;
            LOG.info("The webhook {} has the digest of {}.", target.name(), due);
            break;
          }
          LOG.error(
              "The webhook {} did not take the digest: {}. It will be tried again.",
              target.name(),
              answer.fault());
          Thread.sleep(answer.pauseAfter(failures).toMillis());
        }
      }
    }
  }

  /** It is sent even if nothing is open, so that its absence always means a fault. */
  private Map<String, @Nullable Object> fields() {
    NotifySettings.Selection selection = settings.notifying().selection();
    Desk desk =
        Desk.of(Holdings.read(settings))
            .only(each -> selection.covers(each.series()), Integer.MAX_VALUE);
    List<Integer> ranks =
        IntStream.rangeClosed(1, desk.rows().size())
            .filter(
                rank ->
                    desk.rows().get(rank - 1).own().stream()
                        .anyMatch(
                            signal ->
                                selection.covers(signal.series(), signal.type().opening().name())))
            .boxed()
            .toList();
    List<SignalRow> rows = ranks.stream().map(rank -> desk.rows().get(rank - 1)).toList();
    long fresh = rows.stream().filter(SignalRow::isNew).count();
    List<String> silent = desk.labels(Attention.SILENT);
    String link = settings.notifying().page().resolve("bulletin.html").toString();
    List<String> lines = new ArrayList<>();
    lines.add(
        settings.kafka().group()
            + (desk.lastReport() == null
                ? ", without any counts: "
                : ", counts up to " + desk.lastReport() + ": ")
            + fresh
            + " new, "
            + (rows.size() - fresh)
            + " continuing and "
            + desk.ended().size()
            + " ended.");
    try (Brokers brokers = Brokers.connect(settings.kafka())) {
      if (!JobLease.isHeld(brokers)) {
        lines.add("The detection job is not running, so no new alarm can be raised.");
      }
    }
    rows.stream()
        .sorted(Comparator.comparing(row -> !row.isNew()))
        .limit(MOST_LINES)
        .forEach(
            row ->
                lines.add(
                    ((row.isNew() ? "New: " : "")
                            + desk.places().label(row.series())
                            + ". "
                            + row.own().get(0).sentence()
                            + " "
                            + desk.standing(row.own().get(0)).sentence())
                        .strip()));
    if (rows.size() > MOST_LINES) {
      lines.add("And " + (rows.size() - MOST_LINES) + " more.");
    }
    if (!silent.isEmpty()) {
      lines.add("Silent: " + Wording.some(silent, MOST_LINES) + ".");
    }
    for (Attention reason : List.of(Attention.UNWATCHED, Attention.UNCALIBRATED)) {
      int blind = desk.labels(reason).size();
      if (blind > 0) {
        lines.add(reason.summary() + Wording.count(blind, "series") + ".");
      }
    }
    lines.add(link);
    return new LinkedHashMap<>(
        Map.of(
            "event",
            "DIGEST",
            "text",
            String.join("\n", lines),
            "link",
            link,
            "new",
            fresh,
            "continuing",
            rows.size() - fresh,
            "ended",
            desk.ended().size(),
            "silent",
            silent.size(),
            "signals",
            ranks.stream()
                .flatMap(rank -> SignalFields.of(desk, desk.rows().get(rank - 1), rank))
                .limit(MOST_SIGNALS)
                .toList()));
  }

  private Instant lastSent() {
    TopicEntry stored = Bookmark.stored(settings.kafka(), name);
    byte[] value = stored == null ? null : stored.value();
    return value == null ? Instant.EPOCH : read(value);
  }

  static Instant read(byte[] stored) {
    JsonFields json = JsonFields.parse(new String(stored, StandardCharsets.UTF_8));
    json.whole("formatVersion", 1, 1);
    return ReportTime.parse(json.text("sent"));
  }

  private void note(Instant sent) {
    try (TopicWriter deliveries = new TopicWriter(settings.kafka(), Topic.DELIVERIES)) {
      deliveries.send(
          name.getBytes(StandardCharsets.UTF_8),
          JsonText.of(Map.of("formatVersion", 1, "sent", sent.toString()))
              .getBytes(StandardCharsets.UTF_8));
    }
  }
}
