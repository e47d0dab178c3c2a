package org.epionset.program.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.engine.settings.Spec;
import org.epionset.program.live.Fault;
import org.epionset.program.live.SeriesBoard;
import org.epionset.testing.TurnedClock;
import org.junit.jupiter.api.Test;

class FaultsTest {
  private final TurnedClock clock =
      new TurnedClock(Instant.parse("2025-06-01T00:00:00Z"), Duration.ZERO);
  private final Settings settings = Settings.of(Spec.EMPTY, clock);
  private final SeriesBoard board = SeriesBoard.recent(settings);
  private long written;

  @Test
  void aFeedThatStopsOverSeveralCheckpointsIsOneFault() {
    IntStream.range(0, 10)
        .forEach(each -> status("R" + each, "flu", "BEFORE", "2025-05-04", Map.of()));
    SettledFaults faults = new SettledFaults(board, settings);
    for (int each = 0; each < 10; each++) {
      assertThat(faults.get()).isEmpty();
      status("R" + each, "flu", "NO_DATA", "2025-05-04", Map.of());
      clock.turn(Duration.ofSeconds(3));
    }
    assertThat(faults.get()).isEmpty();
    clock.turn(Duration.ofSeconds(5));
    assertThat(faults.get())
        .extracting(Fault::title)
        .containsExactly("There are no data from 10 series of flu");
  }

  @Test
  void regionsThatStoppedLongAgoHideNoLaterStopAndOneAmongOthersIsNamed() {
    IntStream.range(0, 6)
        .forEach(each -> status("Old " + each, "flu", "NO_DATA", "2020-05-03", Map.of()));
    List.of("A", "B").forEach(region -> status(region, "flu", "NO_DATA", "2025-05-04", Map.of()));
    List.of("A", "B", "C")
        .forEach(
            region ->
                status(
                    region,
                    "rsv",
                    region.equals("C") ? "NO_DATA" : "BEFORE",
                    "2025-05-04",
                    Map.of()));
    assertThat(Fault.of(board.all().stream()))
        .extracting(fault -> fault.title() + ", " + fault.wide())
        .containsExactly(
            "There are no data from 6 series of flu, true",
            "There are no data from 2 series of flu, true",
            "There are no data from C (rsv), false");
  }

  @Test
  void eachWatchThatCannotJudgeHasItsAlert() {
    for (String region : List.of("A", "B")) {
      status(
          region, "flu", "UNCALIBRATED", "2025-05-04", Map.of("uncalibrated", "season outbreak"));
      status(region, "rsv", "BEFORE", "2025-05-04", Map.of("plansEnd", "2025-09-29"));
    }
    assertThat(Fault.of(board.all().stream()))
        .map(fault -> Alert.of(fault, "", settings.notifying().page()).labels())
        .extracting(
            labels ->
                labels.get("alertname") + " " + labels.get("indicator") + " " + labels.get("watch"))
        .containsExactly(
            "EpiOnsetExpiring rsv null",
            "EpiOnsetUncalibrated flu outbreak",
            "EpiOnsetUncalibrated flu season");
  }

  private void status(
      String region, String indicator, String state, String lastReport, Map<String, String> facts) {
    Map<String, String> headers = new HashMap<>(facts);
    headers.put("wave", "QUIET");
    StatusRecord record =
        StatusRecord.newBuilder()
            .setRegion(region)
            .setIndicator(indicator)
            .setSeason(2024)
            .setState(state)
            .setLastReport(LocalDate.parse(lastReport))
            .build();
    board.takeStatus(
        new TopicEntry(
            "topic",
            0,
            0,
            ++written,
            true,
            null,
            new RecordWriter(RecordFormat.AVRO).write(record),
            headers));
  }
}
