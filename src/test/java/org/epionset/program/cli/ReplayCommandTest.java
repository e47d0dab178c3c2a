package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.LateFeed;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  private static final List<Observation> FINALS =
      YearRound.of(SeriesId.of("A"), 4 * 52 + 3, YearRound.peaking(5), 50);
  private static final List<Observation> LATE = LateFeed.of(FINALS, 2, 0.2, 0.5, 0.8);

  @TempDir private Path folder;

  @Test
  void correctedCountsRaiseBothAlarmsSoonerThanReportedOnes() throws IOException {
    Path file = write(LATE);
    for (String kind : List.of("RISE", "ONSET")) {
      LocalDate corrected = firstOfLastWinter(replay(file), kind);
      assertThat(corrected)
          .as(kind)
          .isBefore(firstOfLastWinter(replay(file, "--delay", "none"), kind));
    }
  }

  @Test
  void theNewestWeeksDoNotEndAWaveAtItsHeight() throws IOException {
    assertThat(replay(write(LATE)))
        .filteredOn(row -> List.of("FALL", "END").contains(row.getField("event")))
        .hasSizeGreaterThanOrEqualTo(5)
        .allMatch(row -> WeekSystem.ISO.numberOf(LocalDate.parse(row.getField("asOf"))) >= 9);
  }

  @Test
  void nothingDependsOnALaterRelease() throws IOException {
    LocalDate cut = LocalDate.of(2017, 1, 20);
    List<List<String>> whole =
        replay(write(LATE)).stream()
            .filter(row -> LocalDate.parse(row.getField("asOf")).isBefore(cut))
            .map(NamedCsvRecord::getFields)
            .toList();
    assertThat(
            replay(
                write(
                    LATE.stream()
                        .filter(each -> each.version() < cut.toEpochDay() * LateFeed.DAY)
                        .toList())))
        .extracting(NamedCsvRecord::getFields)
        .hasSizeGreaterThan(6)
        .isEqualTo(whole);
  }

  @Test
  void aFeedWithoutDelayIsAnnouncedAsDetectFindsItAndTheSummarySaysSo() throws IOException {
    Path file = write(LateFeed.of(FINALS, 2));
    CommandRun run = CommandRun.of("replay", file, "--season", "none", "--format", "csv");
    CommandRun detect = CommandRun.of("detect", file, "--season", "none", "--format", "csv");
    assertThat(
            run.out()
                .lines()
                .map(line -> line.replaceFirst("(.*),(asOf|\\d{4}-\\d\\d-\\d\\d),", "$1,")))
        .containsExactlyElementsOf(detect.out().lines().toList());
    assertThat(run.err())
        .contains("a median of 2 days after", "at worst 2 days after it. Alarms withdrawn: 0.");
    assertThat(detect.err()).doesNotContain("Delay");
  }

  @Test
  void theSummaryCountsAnAlarmThatARevisionWithdrew() throws IOException {
    List<Observation> reports =
        new ArrayList<>(LateFeed.of(YearRound.of(SeriesId.of("A"), 70, period -> 100, 500), 2));
    for (int week = 60; week < 63; week++) {
      Observation right = reports.get(week);
      reports.set(
          week,
          Observation.of(right.series(), right.period(), 100 * (week - 58))
              .withVersion(right.version()));
      reports.add(right.withVersion(reports.get(63).version()));
    }
    assertThat(CommandRun.of("replay", write(reports)).out())
        .contains("RISE retracted", "RISE: 0 stand in hindsight. Alarms withdrawn: 1.");
  }

  @Test
  void otherCommandsShowTheReportedCountAndTheEstimateApart() throws IOException {
    long cut = (WeekSystem.ISO.week(2018, 1).lastEpochDay() + 2) * LateFeed.DAY;
    List<Observation> known = LATE.stream().filter(each -> each.version() <= cut).toList();
    Path file = write(known);
    CommandRun run =
        CommandRun.of(
            "detect",
            file,
            "--status",
            "--format",
            "json",
            "--report",
            folder.resolve("report.html"));
    Spec status = SpecText.fromJson(run.out());
    assertThat(status.field("cases").number()).isEqualTo(known.get(known.size() - 1).cases());
    assertThat(status.field("estimatedCases").number())
        .isCloseTo(5 * status.field("cases").number(), withinPercentage(10));
    assertThat(status.field("adjustment").text()).isEqualTo("corrected for reporting delay");
    assertThat(run.err())
        .contains(
            "latest release",
            "about 20% complete",
            "corrected for reporting delay: A " + status.field("adjustedPeriod").text());
    assertThat(CommandRun.of("detect", file, "--format", "json", "--parallelism", 2).out())
        .contains("so far (an estimated")
        .isEqualTo(CommandRun.of("detect", file, "--format", "json").out());
  }

  @Test
  void aFileOfFinalCountsIsRefusedWithTheCure() {
    CommandRun run =
        CommandRun.of("replay", SyntheticFeed.write(FINALS, folder.resolve("final.csv")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("as_of", "use detect");
  }

  private static LocalDate firstOfLastWinter(List<NamedCsvRecord> rows, String kind) {
    return rows.stream()
        .filter(
            row ->
                row.getField("event").equals(kind) && row.getField("date").compareTo("2016-11") > 0)
        .map(row -> LocalDate.parse(row.getField("asOf")))
        .findFirst()
        .orElseThrow();
  }

  private Path write(List<Observation> reports) throws IOException {
    return LateFeed.write(reports, folder.resolve("vintages.csv"));
  }

  private static List<NamedCsvRecord> replay(Path file, Object... options) {
    CommandRun run =
        CommandRun.of(
            Stream.concat(Stream.of("replay", file, "--format", "csv"), Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return CsvReader.builder().ofNamedCsvRecord(run.out()).stream().toList();
  }
}
