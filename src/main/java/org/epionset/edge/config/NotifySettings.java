package org.epionset.edge.config;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.WatchTypes;
import org.jspecify.annotations.Nullable;

/**
 * The settings' notify section. Its addresses and its secret may hold references, which only notify
 * resolves.
 *
 * @param page the live page's address, for links
 * @param name under which a webhook's progress is kept
 * @param digest when the webhook gets the list of signals, in place of each record
 */
public record NotifySettings(
    @Nullable String webhook,
    @Nullable String secret,
    WebhookForm form,
    List<String> alertmanagers,
    URI page,
    @Nullable String name,
    @Nullable DigestSchedule digest,
    Selection selection) {
  /** What is delivered. An empty set stands for all. */
  public record Selection(Set<String> indicators, Set<String> regions, Set<String> kinds) {
    public boolean covers(SeriesId series, String kind) {
      return covers(series) && allows(kinds, kind);
    }

    public boolean covers(SeriesId series) {
      return series.indicators().stream().anyMatch(indicator -> allows(indicators, indicator))
          && allows(regions, series.region());
    }

    private static boolean allows(Set<String> chosen, String value) {
      return chosen.isEmpty() || chosen.contains(value);
    }
  }

  private static final List<String> KINDS =
      Stream.concat(
              WatchTypes.KINDS.stream().map(EventKind::name),
              Stream.of("SILENT", "UNWATCHED", "UNCALIBRATED", "EXPIRING"))
          .toList();

  static NotifySettings of(Spec notify) {
    notify.only(
        "webhook",
        "secret",
        "form",
        "alertmanagers",
        "page",
        "name",
        "digest",
        "indicators",
        "regions",
        "kinds");
    Set<String> kinds = new TreeSet<>();
    for (String kind : notify.field("kinds", List.of()).texts()) {
      if (!KINDS.contains(kind.toUpperCase(Locale.ROOT))) {
        throw notify.field("kinds").mustBe("some of " + String.join(", ", KINDS));
      }
      kinds.add(kind.toUpperCase(Locale.ROOT));
    }
    List<String> alertmanagers;
    try {
      alertmanagers = notify.field("alertmanagers", List.of()).texts();
    } catch (BadInputException quotesTheValue) {
      throw notify.field("alertmanagers").refusal("must be a list of addresses");
    }
    return new NotifySettings(
        notify.has("webhook") ? Secrets.text(notify, "webhook") : null,
        notify.has("secret") ? Secrets.text(notify, "secret") : null,
        notify.field("form", "json").choice(WebhookForm.byName()),
        alertmanagers,
        WebAddress.folder(
            notify.field("page", "http://127.0.0.1:" + ServeSettings.PORT + "/").text(),
            "notify.page"),
        notify.has("name") ? KafkaSettings.name(notify.field("name")) : null,
        notify.has("digest") ? DigestSchedule.of(notify.field("digest")) : null,
        new Selection(
            new TreeSet<>(notify.field("indicators", List.of()).texts()),
            new TreeSet<>(notify.field("regions", List.of()).texts()),
            kinds));
  }

  /** Without the addresses and the secret. */
  @Override
  public String toString() {
    return selection.toString();
  }
}
