package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestCommandTest {
  @TempDir private Path folder;
  private Path counts;

  @BeforeEach
  void writeFourSeasonsWhoseEpidemicsStartInWeekTwo() throws IOException {
    StringBuilder rows = new StringBuilder("region,date,cases\n");
    for (int year = 2016; year < 2020; year++) {
      for (int week = 0; week < 33; week++) {
        int cases = (week >= 14 && week < 24 ? 400 : 100) + week % 3;
        rows.append(
            "=North," + WeekSystem.ISO.week(year, 40).plus(week).lastDay() + "," + cases + "\n");
      }
    }
    counts = Files.writeString(folder.resolve("counts.csv"), rows);
  }

  @Test
  void statesItsReferenceAndShowsTheRivalsAndTheSweep() {
    CommandRun run = CommandRun.of("backtest", counts, "--set", "artefacts=keep");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("Waves: 4.", "growth");
    assertThat(run.out().substring(0, run.out().indexOf("Waves:")))
        .contains("Epidemics: 2.", "2.8% of the season's total", "mem", "shiryaev-roberts", "cusum")
        .containsPattern("epionset +0.05 +100% +0% +0% +0% +100%")
        .containsPattern("epionset +0.2 ");
  }

  @Test
  void scoresAgainstTheUsersOwnDates() throws IOException {
    Path onsets =
        Files.writeString(
            folder.resolve("onsets.csv"), "region,season,onset\n=North,,2018-W50\n=North,2019,\n");
    assertThat(CommandRun.of("backtest", counts, "--onsets", onsets, "--format", "csv").out())
        .contains("'=North,,2018,2018-12-16,,epionset,0.05,2019-01-13,4,LATE,")
        .contains("'=North,,2019,,,epionset,0.05,2020-01-12,,QUIET_SEASON_ALARM,");
    Spec json =
        SpecText.fromJson(
            CommandRun.of(
                    "backtest", counts, "--onsets", onsets, "--tolerance", 4, "--format", "json")
                .out());
    assertThat(json.field("methods").items().get(0).spec().field("onTime").number()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.01", "0.02", "0.1"})
  void aRowOfTheSweepIsThatOfARunAtItsAlpha(String alpha) {
    List<String> direct = seasonRows(alpha, alpha);
    assertThat(direct).hasSizeGreaterThan(50);
    assertThat(seasonRows("0.05", alpha)).isEqualTo(direct);
  }

  private static List<String> seasonRows(String alphaInUse, String alpha) {
    return CommandRun.of(
            "backtest",
            "examples/influenza-southern-germany.csv",
            "--watches=season",
            "--alpha",
            alphaInUse,
            "--format=csv")
        .out()
        .lines()
        .filter(line -> line.contains(",epionset," + alpha + ","))
        .toList();
  }

  @Test
  void waveRowsLeaveTheSeasonsColumnsEmpty() {
    List<String> lines =
        CommandRun.of("backtest", counts, "--format", "csv").out().lines().toList();
    assertThat(lines.get(0))
        .startsWith(
            "region,indicator,season,referenceOnset,referenceEnd,method,alpha,alarm,lagWeeks,verdict,end,watch,");
    assertThat(lines)
        .filteredOn(line -> line.contains(",wave,"))
        .isNotEmpty()
        .allMatch(line -> line.startsWith("'=North" + ",".repeat(11) + "wave,"));
    assertThat(lines).filteredOn(line -> line.contains(",wave,epionset,0.05,")).hasSize(4);
  }

  @Test
  void aFileWithWavesAloneIsScoredByTheWeekAndFromTheSeasonAskedFor() throws IOException {
    StringBuilder rows = new StringBuilder("region,date,cases\n");
    for (int day = 0; day < 7 * 100; day++) {
      int fromPeak = Math.min(Math.abs(day / 7 - 25), Math.abs(day / 7 - 75));
      rows.append(
          "A,"
              + LocalDate.of(2021, 1, 4).plusDays(day)
              + ","
              + (20 + 20 * Math.max(0, 10 - fromPeak))
              + "\n");
    }
    Path days = Files.writeString(folder.resolve("days.csv"), rows);
    for (String daily : List.of("--daily=sum", "--daily=each")) {
      CommandRun run = CommandRun.of("backtest", days, daily, "--season=none");
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out())
          .contains("No season can be scored", "Waves: 2.")
          .containsPattern("growth +- +100% +0% +0% +0% +100% +8 +0 of 2")
          .containsPattern("epionset +0.05 +100% ");
      // The second peak is in the week ending 19 June 2022.
      Spec json =
          SpecText.fromJson(
              CommandRun.of(
                      "backtest",
                      days,
                      daily,
                      "--season=none",
                      "--from-season=2022",
                      "--format=json")
                  .out());
      assertThat(json.section("waves").field("outcomes").items())
          .hasSize(7)
          .allSatisfy(
              row -> assertThat(SpecText.toJson(row.spec())).contains("\"peak\":\"2022-06-19\""));
    }
    assertThat(CommandRun.of("backtest", days, "--set", "watches=season").err())
        .contains("Nor is there a wave to score");
  }

  @Test
  void onsetsFallIntoEachSeriesOwnSeason() throws IOException {
    StringBuilder rows = new StringBuilder("region,week,cases\n");
    for (String region : List.of("found", "given", "none")) {
      for (int week = 0; week < 6 * 52; week++) {
        Period period = WeekSystem.ISO.week(2014, 1).plus(week);
        int into = WeekSystem.ISO.numberOf(period.lastDay()) - 28;
        rows.append(
            region
                + ","
                + period.label()
                + ","
                + ((into >= 0 && into < 10 ? 400 : 40) + week % 3)
                + "\n");
      }
    }
    CommandRun run =
        CommandRun.of(
            "backtest",
            Files.writeString(folder.resolve("summers.csv"), rows),
            "--format=csv",
            "--set=artefacts=keep",
            "--spec",
            Files.writeString(
                folder.resolve("own.yaml"),
                "regions: {given: {season: 18-44}, none: {season: none}}"),
            "--onsets",
            Files.writeString(
                folder.resolve("onsets.csv"),
                "region,onset\nfound,2018-W28\ngiven,2018-W24\nnone,2018-W28\n"));
    assertThat(run.out())
        .as(run.err())
        .contains(
            "found,,2018,2018-07-15,,epionset,0.05,2018-07-15,0,ON_TIME,",
            "given,,2018,2018-06-17,,epionset,0.05,2018-07-15,4,LATE,");
    assertThat(run.err()).contains("line 4: not scored, since 'none' has no season");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "South,2019-01-13|line 2: the counts have no series 'South'",
        "=North,13/01/2019|line 2: '13/01/2019' is neither a date",
        "=North,2019-07-14|line 2: the onset 2019-07-14 lies between seasons",
        "=North,|line 2: a row without an onset needs the season",
        "=North,2017-01-15|no season can be scored"
      })
  void refusesDatesThatItCannotUse(String row, String message) throws IOException {
    Path onsets = Files.writeString(folder.resolve("onsets.csv"), "region,onset\n" + row + "\n");
    CommandRun run = CommandRun.of("backtest", counts, "--onsets", onsets);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
