package org.epionset.program.notify;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.Messages;
import org.epionset.program.live.SeriesBoard;
import org.epionset.program.live.Workers;
import org.jspecify.annotations.Nullable;

/** Delivers the committed alarms to a webhook, to Alertmanagers, or to both. */
public final class Notifier {
  static final String TEST = "TEST";

  private static final Duration PACE = Duration.ofMillis(300);

  private final Settings all;
  private final KafkaSettings kafka;
  private final NotifySettings settings;
  private final Clock clock;
  private final @Nullable WebhookTarget webhook;
  private final List<Alertmanager> alertmanagers = new ArrayList<>();

  public Notifier(Settings all) {
    this.all = all;
    clock = all.clock();
    kafka = all.kafka();
    settings = all.notifying();
    webhook =
        settings.webhook() == null ? null : new WebhookTarget(settings.webhook(), settings, clock);
    for (String url : settings.alertmanagers()) {
      alertmanagers.add(
          new Alertmanager(
              url,
              "Alertmanager " + (alertmanagers.size() + 1),
              kafka.group(),
              settings.selection(),
              clock));
    }
    if (webhook == null && alertmanagers.isEmpty()) {
      throw new BadInputException("say where to deliver, with --webhook or --alertmanager");
    } else if (webhook == null && settings.digest() != null) {
      throw new BadInputException("a digest goes to a webhook; name one with --webhook");
    }
  }

  /**
   * Every record that is committed after this returns will be delivered. The listener is told where
   * each delivery begins.
   */
  public void start(Workers workers, boolean withHistory, Consumer<String> listener) {
    Brokers.require(kafka, Topic.ALARMS, Topic.STATUS);
    if (webhook != null && settings.digest() != null) {
      DigestDelivery digest = new DigestDelivery(all, settings.digest(), webhook);
      listener.accept(digest.prepare(withHistory));
      workers.start("digest", digest::deliver);
    } else if (webhook != null) {
      WebhookDelivery delivery = new WebhookDelivery(kafka, settings, webhook, clock);
      listener.accept(delivery.prepare(withHistory));
      workers.start("webhook", delivery::deliver);
    }
    if (!alertmanagers.isEmpty()) {
      listener.accept("Alertmanager gets the alerts that stand now, and every change.");
      workers.start("Alertmanager delivery", this::keepAlerts);
    }
  }

  /** Sends a test message to each, without Kafka, and returns whether all took it. */
  public boolean test(Consumer<String> listener) throws InterruptedException {
    SeriesId series =
        new SeriesId(
            first(settings.selection().regions(), "Test region"),
            first(settings.selection().indicators(), ""));
    AlarmRecord record = new AlarmRecord();
    record.setId(UUID.randomUUID().toString());
    record.setEvent(TEST);
    record.setRegion(series.region());
    record.setIndicator(series.indicator());
    record.setDate(LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
    record.setSeason(record.getDate().getYear());
    record.setPeriod(record.getDate().toString());
    record.setMessage("This is a test of EpiOnset's delivery, and no alarm.");
    Map<String, Endpoint.Answer> answers = new LinkedHashMap<>();
    if (webhook != null) {
      answers.put("The webhook", webhook.send(Envelope.of(record)));
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    Alert alert =
        new Alert(
            Alert.labels(series, TEST, "warning", kafka.group()),
            Map.of(
                "summary",
                Messages.title(record),
                "description",
                Messages.of(record),
                "link",
                settings.page().toString()),
            now);
    for (Alertmanager each : alertmanagers) {
      answers.put(
          each.name(), each.post(List.of(alert.posted(now, now.plus(Duration.ofMinutes(5))))));
    }
    answers.forEach(
        (name, answer) ->
            listener.accept(
                name
                    + (answer.accepted()
                        ? " took the test message."
                        : " did not take the test message: " + answer.fault() + ".")));
    return answers.values().stream().allMatch(Endpoint.Answer::accepted);
  }

  /**
   * Both topics are read to their ends first, so that an alarm which only moved never resolves its
   * alert.
   */
  private void keepAlerts() throws InterruptedException {
    SeriesBoard board = new SeriesBoard(kafka);
    Map<Map<String, String>, Alert> standing = new HashMap<>();
    // The alerts of each series, which are made anew only when that series changes.
    IdentityHashMap<LiveSeries, List<Alert>> bySeries = new IdentityHashMap<>();
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicReader statuses = new TopicReader(kafka, Topic.STATUS)) {
      for (long seen = 0; ; Thread.sleep(PACE.toMillis())) {
        statuses.readToEnd(SeriesBoard.lenient(board::takeStatus));
        alarms.readToEnd(SeriesBoard.lenient(board::takeAlarm));
        if (board.changes() != seen) {
          seen = board.changes();
          IdentityHashMap<LiveSeries, List<Alert>> known = bySeries;
          bySeries = new IdentityHashMap<>();
          standing.clear();
          for (LiveSeries series : board.all()) {
            List<Alert> alerts = known.computeIfAbsent(series, this::alertsOf);
            bySeries.put(series, alerts);
            alerts.forEach(alert -> standing.put(alert.labels(), alert));
          }
        }
        for (Alertmanager each : alertmanagers) {
          each.update(standing);
        }
      }
    }
  }

  private List<Alert> alertsOf(LiveSeries series) {
    return Alert.of(series, kafka.group(), settings.page()).stream()
        .filter(alert -> alert.isIn(settings.selection()))
        .toList();
  }

  private static String first(Set<String> chosen, String otherwise) {
    return chosen.stream().findFirst().orElse(otherwise);
  }
}
