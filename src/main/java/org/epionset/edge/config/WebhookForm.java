package org.epionset.edge.config;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The body that a webhook takes. All but the first are for people in a chat. */
public enum WebhookForm {
  JSON,
  SLACK,
  TEAMS,
  GOOGLE_CHAT,
  DISCORD;

  static Map<String, WebhookForm> byName() {
    return Stream.of(values())
        .collect(
            Collectors.toMap(
                form -> form.name().toLowerCase(Locale.ROOT).replace('_', '-'), form -> form));
  }
}
