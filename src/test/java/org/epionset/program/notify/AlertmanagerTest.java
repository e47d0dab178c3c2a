package org.epionset.program.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.epionset.edge.config.Settings;
import org.epionset.engine.settings.Spec;
import org.epionset.testing.Receiver;
import org.epionset.testing.TurnedClock;
import org.junit.jupiter.api.Test;

class AlertmanagerTest {
  @Test
  void a400IsNoDeliveryAndAnEndLiesInThePastOfASlowClock() throws Exception {
    // Our clock is an hour ahead of the receiver's.
    TurnedClock clock = new TurnedClock(Instant.now().plus(Duration.ofHours(1)), Duration.ZERO);
    Alert alert = new Alert(Map.of("kind", "RISE"), Map.of(), clock.instant());
    try (Receiver receiver = new Receiver()) {
      Alertmanager alertmanager =
          new Alertmanager(
              receiver.url(), "A", "d", Settings.of(Spec.EMPTY).notifying().selection(), clock);
      receiver.answer(
          request ->
              new Receiver.Response(
                  400, Map.of(), "Client sent an HTTP request\nto an HTTPS server."));
      assertThat(alertmanager.post(List.of(alert), any -> Duration.ZERO).fault())
          .isEqualTo("HTTP 400 (Client sent an HTTP request to an HTTPS server.)");
      alertmanager.update(Map.of(alert.labels(), alert));
      receiver.answer(request -> new Receiver.Response(200, Map.of(), "[]"));
      clock.turn(Duration.ofSeconds(1));
      alertmanager.update(Map.of(alert.labels(), alert));
      alertmanager.update(Map.of());
      List<JsonNode> posted =
          receiver.accepted.stream()
              .filter(request -> !request.body().isEmpty())
              .map(request -> request.json().get(0))
              .toList();
      assertThat(posted).hasSize(2);
      assertThat(Instant.parse(posted.get(1).get("endsAt").asText()))
          .isBefore(Instant.now())
          .isAfterOrEqualTo(Instant.parse(posted.get(1).get("startsAt").asText()));
    }
  }
}
