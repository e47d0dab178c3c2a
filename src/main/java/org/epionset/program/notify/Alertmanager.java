package org.epionset.program.notify;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.NotifySettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one Alertmanager's alerts equal to those that should stand, by its v2 API. */
final class Alertmanager {
  private static final Logger LOG = LoggerFactory.getLogger(Alertmanager.class);
  private static final String ALERTS = "/api/v2/alerts";
  private static final int BATCH = 500;

  // Alertmanager forgets its alerts when it restarts.
  private static final Duration RESEND = Duration.ofSeconds(30);

  // It resolves an alert at its end by itself. An outage of notify must not read as an epidemic's
  // end.
  private static final Duration LEASE = Duration.ofDays(1);
  // Unless an end lies in its past, it keeps the later end that it has.
  private static final Duration BACKDATING = Duration.ofMinutes(1);

  private final Endpoint endpoint;
  private final Clock clock;
  private final String name;
  private final String deployment;
  private final NotifySettings.Selection selection;
  private final Map<Map<String, String>, Alert> sent = new HashMap<>();
  private Instant resendAt = Instant.EPOCH;
  private Instant pausedUntil = Instant.EPOCH;
  private int failures;

  Alertmanager(
      String url, String name, String deployment, NotifySettings.Selection selection, Clock clock) {
    endpoint = new Endpoint(url, "notify.alertmanagers", clock);
    this.clock = clock;
    this.name = name;
    this.deployment = deployment;
    this.selection = selection;
  }

  String name() {
    return name;
  }

  /**
   * Sends what has changed, and all again when that is due. What fails is tried at a later call.
   */
  void update(Map<Map<String, String>, Alert> standing) throws InterruptedException {
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    if (now.isBefore(pausedUntil)) {
      return;
    }
    boolean all = now.isAfter(resendAt);
    if (all) {
      held().forEach(alert -> sent.putIfAbsent(alert.labels(), alert));
    }
    List<Alert> due = new ArrayList<>();
    standing.values().stream()
        .filter(alert -> all || !alert.equals(sent.get(alert.labels())))
        .forEach(due::add);
    sent.values().stream().filter(alert -> !standing.containsKey(alert.labels())).forEach(due::add);
    Endpoint.Answer refusal = null;
    for (int first = 0;
        first < due.size() && (refusal == null || refusal.blamesTheBody());
        first += BATCH) {
      List<Alert> batch = due.subList(first, Math.min(due.size(), first + BATCH));
      Endpoint.Answer answer =
          post(batch, alert -> standing.containsKey(alert.labels()) ? LEASE : Duration.ZERO);
      if (answer.accepted()) {
        batch.forEach(alert -> note(alert, standing.containsKey(alert.labels())));
      } else {
        refusal = answer;
        LOG.warn(
            "{} did not take {} alerts: {}. They will be sent again.",
            name,
            batch.size(),
            answer.fault());
      }
    }
    if (refusal == null) {
      failures = 0;
      resendAt = all ? now.plus(RESEND) : resendAt;
    } else {
      pausedUntil = clock.instant().plus(refusal.pauseAfter(++failures));
      resendAt = Instant.EPOCH;
    }
  }

  /** Each alert fires for so long from now, and with no time is resolved. */
  Endpoint.Answer post(List<Alert> alerts, Function<Alert, Duration> lease)
      throws InterruptedException {
    Instant now = clock.instant().minus(endpoint.lag()).truncatedTo(ChronoUnit.MILLIS);
    return endpoint.post(
        ALERTS,
        alerts.stream()
            .map(
                alert ->
                    alert.posted(
                        now,
                        lease.apply(alert).isZero()
                            ? now.minus(BACKDATING)
                            : now.plus(lease.apply(alert))))
            .map(JsonText::of)
            .collect(Collectors.joining(",", "[", "]")),
        Map.of());
  }

  private void note(Alert alert, boolean fires) {
    boolean wasSent =
        (fires ? sent.put(alert.labels(), alert) : sent.remove(alert.labels())) != null;
    if (fires != wasSent) {
      LOG.info(
          "{} {}: {}",
          name,
          fires ? "has the alert" : "has resolved",
          alert.annotations().get("summary"));
    }
  }

  /** Ours that fire there, among them any that ended while notify was down. */
  private List<Alert> held() throws InterruptedException {
    Endpoint.Answer answer =
        endpoint.get(
            ALERTS
                + "?filter="
                + URLEncoder.encode(
                    Alert.DEPLOYMENT + "=\"" + deployment + "\"", StandardCharsets.UTF_8));
    try {
      return new ObjectMapper()
          .readTree(answer.accepted() ? answer.body() : "[]")
          .valueStream()
          .map(
              alert ->
                  new Alert(texts(alert.path("labels")), texts(alert.path("annotations")), null))
          .filter(
              alert ->
                  deployment.equals(alert.labels().get(Alert.DEPLOYMENT))
                      && alert.labels().containsKey("kind")
                      && !Notifier.TEST.equals(alert.labels().get("kind"))
                      && alert.isIn(selection))
          .toList();
    } catch (JsonProcessingException noAlertmanager) {
      return List.of();
    }
  }

  private static Map<String, String> texts(JsonNode object) {
    return object
        .propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().asText()));
  }
}
