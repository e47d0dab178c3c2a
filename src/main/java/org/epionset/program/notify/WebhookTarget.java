package org.epionset.program.notify;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.config.WebhookForm;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.Messages;
import org.jspecify.annotations.Nullable;

/** Puts an alarm record into a webhook's request. */
final class WebhookTarget {
  private final Endpoint endpoint;
  private final @Nullable Webhook signer;
  private final URI page;
  private final WebhookForm form;
  private final String name;
  private final Clock clock;

  WebhookTarget(String url, NotifySettings settings, Clock clock) {
    endpoint = new Endpoint(url, "notify.webhook", clock);
    this.clock = clock;
    page = settings.page();
    form = settings.form();
    NotifySettings.Selection selection = settings.selection();
    String identity =
        List.of(endpoint.identity(), selection.indicators(), selection.regions(), selection.kinds())
            .toString();
    name =
        Objects.requireNonNullElse(
            settings.name(),
            "webhook-"
                + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                    .toString()
                    .substring(0, 8));
    try {
      signer =
          settings.secret() == null
              ? null
              : new Webhook(Secrets.resolve(settings.secret(), "notify.secret"));
    } catch (EmptyWebhookSecretException | IllegalArgumentException mayQuoteTheSecret) {
      throw new BadInputException(
          "notify.secret must be whsec_ and then Base64; make one with: echo whsec_$(openssl rand"
              + " -base64 32)");
    }
  }

  /**
   * Under which its progress is kept. Without a name of its own, each address and selection has one
   * apart from all others.
   */
  String name() {
    return name;
  }

  /** Whether people read it, and no program that needs every record. */
  boolean isChat() {
    return form != WebhookForm.JSON;
  }

  /** A message of notify's own, with the fields that every post has. */
  static AlarmRecord notice(
      UUID id, String kind, SeriesId series, LocalDate today, String message) {
    AlarmRecord record = new AlarmRecord();
    record.setId(id.toString());
    record.setEvent(kind);
    record.setRegion(series.region());
    record.setIndicator(series.indicator());
    record.setDate(today);
    record.setSeason(today.getYear());
    record.setPeriod(today.toString());
    record.setMessage(message);
    return record;
  }

  /** A record is past if its signal is long over. */
  Endpoint.Answer send(Envelope<AlarmRecord> alarm, boolean past) throws InterruptedException {
    AlarmRecord record = alarm.record();
    // An event that stands again keeps its id, so the key needs the revision too.
    String key = record.getId().replaceAll("[^\\w-]", "_") + "-" + record.getRevision();
    Map<String, @Nullable Object> fields = RecordWriter.fields(alarm);
    fields.put("past", past);
    fields.put("text", (past ? "For the record, and long over: " : "") + Messages.of(record));
    fields.put(
        "link", Messages.link(page, new SeriesId(record.getRegion(), record.getIndicator())));
    return send(key, fields);
  }

  /** The fields must hold a text and a link. */
  Endpoint.Answer send(String key, Map<String, @Nullable Object> fields)
      throws InterruptedException {
    String body = Bodies.of(form, key, fields);
    long now = clock.instant().getEpochSecond();
    Map<String, String> headers =
        new HashMap<>(
            Map.of(
                "Idempotency-Key",
                key,
                "webhook-id",
                key,
                "webhook-timestamp",
                Long.toString(now)));
    if (signer != null) {
      try {
        headers.put("webhook-signature", signer.sign(key, now, body));
      } catch (WebhookSigningException e) {
        throw new IllegalStateException("every Java platform has HMAC-SHA256", e);
      }
    }
    return endpoint.post("", body, headers);
  }
}
