package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeriesId;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Dips, outages and changes of scale, through the screen and the watches together. Each file has
 * six noisy series.
 */
class ReturnAndScaleTest {
  private static final int SERIES = 6;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 13, 30})
  void theReturnFromAHolidayIsNoRise(int week) throws IOException {
    double[] dip = {0.7, 0.35, 0.5, 0.9};
    assertThat(
            events(
                6 * 52,
                t ->
                    800
                        * (t > 60 && (t + 52 - week) % 52 < dip.length
                            ? dip[(t + 52 - week) % 52]
                            : 1),
                "RISE",
                0))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 20, 70})
  void theReturnFromAnOutageRaisesNoAlarm(int weeks) throws IOException {
    IntToDoubleFunction mean = t -> t >= 150 && t < 150 + weeks ? 0 : 60;
    assertThat(events(150 + weeks + 26, mean, "RISE", 150)).isEmpty();
    assertThat(events(150 + weeks + 8, mean, "OUTBREAK", 150)).isEmpty();
  }

  @Test
  void aWaveAfterAnOutageIsStillFound() throws IOException {
    assertThat(
            events(
                220,
                t ->
                    t >= 150 && t < 170
                        ? 0
                        : t < 180 ? 60 : 60 * Math.pow(1.25, Math.min(10, t - 180)),
                "RISE",
                150))
        .hasSize(SERIES)
        .allMatch(week -> week > 180 && week < 188);
  }

  @ParameterizedTest
  @CsvSource({"10, 26", "100, 26", "10, 44", "100, 35"})
  void afterTheScaleFallsTheNextWavesAndOnsetsStillCome(double fold, int week) throws IOException {
    IntToDoubleFunction mean =
        t ->
            50
                * YearRound.peaking(5).applyAsDouble(YearRound.FIRST.plus(t))
                / (t >= 4 * 52 + week ? fold : 1);
    for (String kind : List.of("RISE", "ONSET")) {
      // The peaks are in weeks 265 and 317.
      assertThat(events(335, mean, kind, 4 * 52 + week))
          .as(kind)
          .hasSize(2 * SERIES)
          .allMatch(at -> (at - 1) % 52 >= 46 || (at - 1) % 52 <= 2);
    }
  }

  @Test
  void betweenSeasonsTheStatusHasTheLatestCountBesideItsDate() throws IOException {
    Path file =
        file(
            4 * 52 + 30,
            t ->
                t == 4 * 52 + 29 ? 0 : YearRound.peaking(5).applyAsDouble(YearRound.FIRST.plus(t)));
    // A last week of nothing but zeros would be taken for one that is still to come.
    Files.writeString(
        file,
        "Z,," + YearRound.FIRST.plus(4 * 52 + 29).lastDay() + ",40\n",
        StandardOpenOption.APPEND);
    JsonNode status = CommandRun.json("detect", file, "--status", "--season=40-20").get(0);
    assertThat(status.get("state").asText()).isEqualTo("OFF_SEASON");
    assertThat(status.get("latestDate"))
        .isEqualTo(status.get("lastReport"))
        .isNotEqualTo(status.get("date"));
    assertThat(status.get("latestCases").asInt(-1)).isZero();
    assertThat(CommandRun.of("detect", file, "--status", "--season=40-20").out())
        .containsPattern(status.get("lastReport").asText() + " +0 ");
  }

  /** The weeks of the events of one kind, from a week on. */
  private List<Integer> events(int weeks, IntToDoubleFunction mean, String kind, int from)
      throws IOException {
    return CommandRun.json("detect", file(weeks, mean), "--season=40-20").stream()
        .filter(event -> event.get("event").asText().equals(kind))
        .map(
            event ->
                (int)
                        (LocalDate.parse(event.get("date").asText()).toEpochDay()
                            - YearRound.FIRST.lastEpochDay())
                    / 7)
        .filter(week -> week >= from)
        .toList();
  }

  private Path file(int weeks, IntToDoubleFunction mean) throws IOException {
    return YearRound.write(
        IntStream.range(0, SERIES)
            .boxed()
            .flatMap(
                series ->
                    YearRound.of(
                        SeriesId.of("R" + series),
                        weeks,
                        period ->
                            Math.max(
                                1e-9,
                                mean.applyAsDouble(
                                    (period.lastEpochDay() - YearRound.FIRST.lastEpochDay()) / 7)),
                        150)
                        .stream())
            .toList(),
        folder.resolve("feed.csv"));
  }
}
