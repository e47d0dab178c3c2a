package org.epionset.edge.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.epionset.avro.AlarmRecord;
import org.junit.jupiter.api.Test;

class StandingEventsTest {
  @Test
  void anUnknownKindMayShareADateWithAKnownOne() {
    assertThat(StandingEvents.of(List.of(event("END"), event("PEAK"), event("ONSET"))))
        .extracting(AlarmRecord::getEvent)
        .containsExactly("PEAK", "ONSET", "END");
  }

  private static AlarmRecord event(String kind) {
    return AlarmRecord.newBuilder()
        .setId(kind)
        .setRevision(0)
        .setEvent(kind)
        .setRegion("A")
        .setSeason(2024)
        .setDate(LocalDate.of(2025, 1, 5))
        .setPeriod("2025-W01")
        .setMessage("")
        .build();
  }
}
