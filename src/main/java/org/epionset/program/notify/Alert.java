package org.epionset.program.notify;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;
import org.epionset.program.live.AlarmEntry;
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

  /** Those that the series should have. */
  static List<Alert> of(LiveSeries news, String deployment, URI page) {
    List<Alert> alerts = new ArrayList<>(0);
    SeriesId series = news.series();
    Envelope<StatusRecord> status = news.status();
    for (Concern concern : news.concerns()) {
      Attention reason = concern.attention();
      AlarmEntry event = news.opening(concern);
      Map<String, String> annotations = new TreeMap<>(Map.of("link", Messages.link(page, series)));
      annotations.put("summary", reason.summary() + series.label());
      annotations.put(
          "description",
          event != null
              ? Messages.of(event.record())
              : reason.equals(Attention.SILENT)
                  ? "The latest count of "
                      + series.label()
                      + " is overdue or missing. Its last report was for "
                      + Objects.requireNonNull(status).record().getLastReport()
                      + "."
                  : "No alarm can be raised for "
                      + series.label()
                      + ". Run epionset calibrate, with a watch on that needs no season.");
      // The status has the present level of a signal whose opening had one.
      if (event != null
          && event.record().getIntensity() != null
          && status != null
          && status.record().getIntensity() != null) {
        annotations.put("intensity", status.record().getIntensity());
      }
      String kind =
          event == null ? reason.word().toUpperCase(Locale.ROOT) : event.record().getEvent();
      Map<String, String> labels =
          labels(series, kind, reason.critical() ? "critical" : "warning", deployment);
      // Alertmanager would take a surge for the alert that it has already sent.
      if (event != null && news.reopens(event)) {
        labels.put("surge", event.record().getPeriod());
      }
      alerts.add(
          new Alert(labels, annotations, event == null ? null : Instant.ofEpochMilli(event.at())));
    }
    return alerts;
  }

  /** To Alertmanager an empty label is none. */
  static Map<String, String> labels(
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
    fields.put("startsAt", (since == null || since.isAfter(now) ? now : since).toString());
    if (annotations.containsKey("link")) {
      fields.put("generatorURL", annotations.get("link"));
    }
    return fields;
  }
}
