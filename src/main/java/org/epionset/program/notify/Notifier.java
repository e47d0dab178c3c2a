package org.epionset.program.notify;

import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.Lease;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.Fault;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.SeriesBoard;
import org.epionset.program.live.Workers;
import org.jspecify.annotations.Nullable;

/** Delivers the committed alarms to a webhook, to Alertmanagers, or to both. */
public final class Notifier {
  static final String TEST = "TEST";

  private static final Duration PACE = Duration.ofMillis(300);
  private static final Duration LEASE_PACE = Duration.ofSeconds(5);
  private static final Duration TEST_LEASE = Duration.ofMinutes(5);

  private final Settings all;
  private final KafkaSettings kafka;
  private final NotifySettings settings;
  private final Clock clock;
  private final @Nullable WebhookTarget webhook;
  private final List<Alertmanager> alertmanagers = new ArrayList<>();
  // By their labels. It is absent until the topics have been read.
  private volatile @Nullable Map<Map<String, String>, Alert> standing;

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
  public void start(
      Workers workers, boolean withHistory, boolean withRefused, Consumer<String> listener) {
    Brokers.require(kafka, Topic.ALARMS, Topic.STATUS);
    if (webhook != null) {
      keepAlone(workers, webhook.name());
    }
    if (webhook != null && settings.digest() != null) {
      DigestDelivery digest = new DigestDelivery(all, settings.digest(), webhook);
      listener.accept(digest.prepare(withHistory));
      workers.start("digest", digest::deliver);
    } else if (webhook != null) {
      WebhookDelivery delivery = new WebhookDelivery(all, webhook);
      listener.accept(delivery.prepare(withHistory));
      if (withRefused) {
        listener.accept(delivery.oweRefused());
      }
      workers.start("webhook", delivery::deliver);
    }
    if (!alertmanagers.isEmpty()) {
      listener.accept("Alertmanager gets the alerts that stand now, and every change.");
      workers.start("reader of the alerts", this::keepAlerts);
      // Each has a thread, so that one which hangs delays no other.
      alertmanagers.forEach(each -> workers.start(each.name(), () -> deliver(each)));
    }
  }

  /**
   * Refuses to start beside another notify for the webhook, and ends if one turns out to have come
   * first.
   */
  private void keepAlone(Workers workers, String name) {
    Lease.Name lease =
        new Lease.Name(
            kafka,
            kafka.group() + "-notify-" + name + (settings.digest() == null ? "" : "-digest"),
            Topic.ALARMS);
    String refusal =
        "another notify delivers to the webhook "
            + name
            + ", and every post would come twice; stop it first. It runs at ";
    lease
        .other(Duration.ZERO, id -> true)
        .ifPresent(
            other -> {
              throw new UnavailableException(refusal + other.host());
            });
    String own = clock.millis() + "-" + UUID.randomUUID();
    workers.start(
        "lease",
        () -> {
          try (Lease held = new Lease(lease, own)) {
            for (; ; Thread.sleep(LEASE_PACE.toMillis())) {
              Optional<Lease.Holder> earlier =
                  lease.other(Duration.ZERO, id -> id.compareTo(own) < 0);
              if (earlier.isPresent()) {
                throw new BadInputException(refusal + earlier.get().host());
              }
            }
          }
        });
  }

  /** Sends a test message to each, without Kafka, and returns whether all took it. */
  public boolean test(Consumer<String> listener) throws InterruptedException {
    SeriesId series =
        new SeriesId(
            first(settings.selection().regions(), "Test region"),
            first(settings.selection().indicators(), ""));
    AlarmRecord record =
        WebhookTarget.notice(
            UUID.randomUUID(),
            TEST,
            series,
            LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC),
            "This is a test of EpiOnset's delivery, and no alarm.");
    Map<String, Endpoint.Answer> answers = new LinkedHashMap<>();
    if (webhook != null) {
      answers.put("The webhook", webhook.send(Envelope.of(record), false));
    }
    Alert alert =
        Alert.of(
            record,
            new Attention("test", "Test", "tested", "TEST in ", false),
            clock.instant().truncatedTo(ChronoUnit.MILLIS),
            kafka.group(),
            settings.page());
    for (Alertmanager each : alertmanagers) {
      answers.put(each.name(), each.post(List.of(alert), any -> TEST_LEASE));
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
    SeriesBoard board = SeriesBoard.recent(all);
    SettledFaults faults = new SettledFaults(board, all);
    List<Fault> told = List.of();
    // The alerts of each series, which are made anew only when that series changes.
    IdentityHashMap<LiveSeries, List<Alert>> bySeries = new IdentityHashMap<>();
    try (TopicReader alarms = new TopicReader(kafka, Topic.ALARMS);
        TopicReader statuses = new TopicReader(kafka, Topic.STATUS)) {
      for (long seen = -1; ; Thread.sleep(PACE.toMillis())) {
        statuses.readToEnd(SeriesBoard.lenient(board::takeStatus));
        alarms.readToEnd(SeriesBoard.lenient(board::takeAlarm));
        List<Fault> present = faults.get();
        if (board.changes() != seen || !present.equals(told)) {
          seen = board.changes();
          told = present;
          IdentityHashMap<LiveSeries, List<Alert>> known = bySeries;
          bySeries = new IdentityHashMap<>();
          Map<Map<String, String>, Alert> alerts = new HashMap<>();
          for (LiveSeries series : board.all()) {
            List<Alert> own = known.computeIfAbsent(series, this::alertsOf);
            bySeries.put(series, own);
            own.forEach(alert -> alerts.put(alert.labels(), alert));
          }
          present.stream()
              .map(fault -> Alert.of(fault, kafka.group(), settings.page()))
              .forEach(alert -> alerts.put(alert.labels(), alert));
          standing = alerts;
        }
      }
    }
  }

  private void deliver(Alertmanager alertmanager) throws InterruptedException {
    for (; ; Thread.sleep(PACE.toMillis())) {
      Map<Map<String, String>, Alert> alerts = standing;
      if (alerts != null) {
        alertmanager.update(alerts);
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
