package org.epionset.edge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Map;
import org.epionset.engine.settings.Spec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DigestScheduleTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "07:30 | 2025-01-15T07:29:59Z | 2025-01-14T07:30:00Z",
        "Mon,thursday 08:00 Europe/Berlin | 2025-01-16T07:00:00Z | 2025-01-16T07:00:00Z",
        "Mon 08:00 Europe/Berlin | 2025-04-06T23:00:00Z | 2025-03-31T06:00:00Z",
        "Sun 02:30 Europe/Berlin | 2025-03-30T12:00:00Z | 2025-03-30T01:30:00Z"
      })
  void theLatestDigestIsDueByTheLocalClock(String schedule, Instant now, Instant due) {
    assertThat(of(schedule).latest(now)).isEqualTo(due);
  }

  @ParameterizedTest
  @ValueSource(strings = {"weekly", "25:00", "Mo 08:00", "08:00 Mars/Olympus"})
  void anythingElseIsRefusedWithAnExample(String schedule) {
    assertThatThrownBy(() -> of(schedule)).hasMessageContaining("Mon,Thu 08:00");
  }

  private static DigestSchedule of(String text) {
    return DigestSchedule.of(Spec.of(Map.of("digest", text)).field("digest"));
  }
}
