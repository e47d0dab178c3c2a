package org.epionset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epionset.calendar.WeekSystem;
import org.epionset.config.Spec;
import org.epionset.config.SpecText;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    CommandRun run = CommandRun.of("backtest", counts);
    assertThat(run.status()).isZero();
    assertThat(run.out())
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
