package org.epionset.program.notify;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.Fault;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.Messages;
import org.jspecify.annotations.Nullable;

/**
 * An alert in Alertmanager's terms. Its labels say which it is, and so hold nothing that changes
 * while it stands.
 *
 * @param since absent where the topics do not tell
 */
record Alert(Map<String, String> labels, Map<String, String> annotations, @Nullable Instant since) {
  static final String DEPLOYMENT = "deployment";

  /** One for each of the series' open signals. */
  static List<Alert> of(LiveSeries news, String deployment, URI page) {
    List<Alert> alerts = new ArrayList<>(0);
    Envelope<StatusRecord> status = news.status();
    for (Concern concern : news.concerns()) {
      AlarmEntry event = news.opening(concern);
      if (event != null) {
        Alert alert =
            of(
                event.record(),
                concern.attention(),
                Instant.ofEpochMilli(event.at()),
                deployment,
                page);
        // The status has the present level of a signal whose opening had one.
        if (event.record().getIntensity() != null
            && status != null
            && status.record().getIntensity() != null) {
          alert.annotations.put("intensity", status.record().getIntensity());
        }
        // Alertmanager would take a surge for the alert that it has already sent.
        if (news.reopens(event)) {
          alert.labels.put("surge", event.record().getPeriod());
        }
        alerts.add(alert);
      }
    }
    return alerts;
  }

  static Alert of(AlarmRecord event, Attention reason, Instant since, String deployment, URI page) {
    SeriesId series = new SeriesId(event.getRegion(), event.getIndicator());
    return new Alert(
        labels(series, event.getEvent(), reason.critical() ? "critical" : "warning", deployment),
        annotations(
            reason.summary() + series.label(), Messages.of(event), Messages.link(page, series)),
        since);
  }

  static Alert of(Fault fault, String deployment, URI page) {
    Map<String, String> labels =
        labels(fault.scope(), fault.cause().kind().name(), "warning", deployment);
    labels.put("watch", fault.cause().watch());
    labels.put("date", fault.series().size() > 1 ? fault.cause().date() : "");
    labels.values().removeIf(String::isEmpty);
    return new Alert(
        labels,
        annotations(fault.title(), fault.description(), Messages.link(page, fault.scope())),
        null);
  }

  private static Map<String, String> annotations(String summary, String description, String link) {
    return new TreeMap<>(Map.of("summary", summary, "description", description, "link", link));
  }

  /** To Alertmanager an empty label is none. */
  private static Map<String, String> labels(
      SeriesId series, String kind, String severity, String deployment) {
    Map<String, String> labels =
        new TreeMap<>(
            Map.of(
                "alertname",
                "EpiOnset" + kind.charAt(0) + kind.substring(1).toLowerCase(Locale.ROOT),
                "severity",
                severity,
                "kind",
                kind,
                "region",
                series.region(),
                "indicator",
                series.indicator(),
                DEPLOYMENT,
                deployment));
    labels.values().removeIf(String::isEmpty);
    return labels;
  }

  boolean isIn(NotifySettings.Selection selection) {
    return selection.covers(
        new SeriesId(labels.getOrDefault("region", ""), labels.getOrDefault("indicator", "")),
        labels.getOrDefault("kind", ""));
  }

  /** As the API takes it. With an end that has come, it is resolved. */
  Map<String, Object> posted(Instant now, Instant end) {
    Map<String, Object> fields =
        new TreeMap<>(
            Map.of("labels", labels, "annotations", annotations, "endsAt", end.toString()));
    fields.put(
        "startsAt",
        Collections.min(List.of(Objects.requireNonNullElse(since, now), now, end)).toString());
    if (annotations.containsKey("link")) {
      fields.put("generatorURL", annotations.get("link"));
    }
    return fields;
  }
}
