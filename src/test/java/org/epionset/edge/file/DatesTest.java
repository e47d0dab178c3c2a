package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-01-31",
        "2021/1/31",
        "20210131",
        "31.01.2021",
        "31/01/21",
        "1/31/2021",
        "31-Jan-21",
        "31JAN2021",
        "Sunday, January 31, 2021",
        "31. Januar 2021",
        "31 janv. 2021",
        "31 de enero de 2021",
        "2021年1月31日",
        "2021-01-31T00:00:00+01:00",
        "1/31/2021 12:00:00 AM",
        "44227",
        "2021-W04",
        "2021W4",
        "2021-KW04",
        "2021-S04",
        "KW 4/2021",
        "2021-W04-7"
      })
  void manySpellingsNameTheSameWeek(String date) {
    assertThat(lastDays(read("date", "", date))).containsExactly("2021-01-31");
  }

  @ParameterizedTest
  @CsvSource({
    "date,        '',              2021-01-09, 2021-01-16, 2021-01-09, MMWR",
    "date,        '',              2021-01-10, 2021-01-17, 2021-01-10, ISO",
    "date,        '',              2021-01-04, 2021-01-11, 2021-01-10, ISO",
    "week_start,  '',              2021-01-03, 2021-01-10, 2021-01-09, MMWR",
    "date,        --weeks=mmwr,    2021-01-03, 2021-01-10, 2021-01-09, MMWR",
    "date,        --weeks=iso,     2021-01-09, 2021-01-16, 2021-01-10, ISO",
    "week ending, '',              2021-01-08, 2021-01-15, 2021-01-09, MMWR",
    "date,        --date-is=end,   2021-01-12, 2021-01-19, 2021-01-10, ISO",
    "date,        --date-is=start, 2021-01-12, 2021-01-19, 2021-01-17, ISO",
    "date,        --date-is=day,   2021-01-10, 2021-01-17, 2021-01-10, days",
    "week,        '',              202101,     202102,     2021-01-10, ISO",
    "epiweek,     '',              202101,     202102,     2021-01-09, MMWR"
  })
  void datesAWeekApartAreWeeks(
      String column, String option, String first, String second, String lastDay, String unit) {
    Tidied file = read(column, option, first, second);
    assertThat(lastDays(file)).first().isEqualTo(lastDay);
    assertThat(file.notes()).contains("observations, " + unit);
  }

  @Test
  void weekNumbersBesideSundaysShowThatTheyStartMmwrWeeks() {
    assertThat(Tidied.text("date,year,week,cases\n2021-01-10,2021,2,1\n2021-01-17,2021,3,1").rows())
        .containsExactly("all,2021-01-16,1", "all,2021-01-23,1");
  }

  @Test
  void decemberIsNotCutAtItsFirstSyllable() {
    assertThat(lastDays(read("date", "", "27 December 2020"))).containsExactly("2020-12-27");
  }

  @Test
  void week53Of2025ExistsOnlyInMmwr() {
    assertThat(read("week", "", "2025-W53").refusal()).contains("line 2", "--weeks mmwr");
    assertThat(lastDays(read("week", "--weeks=mmwr", "2025-W53"))).containsExactly("2026-01-03");
  }

  @Test
  void aWeekIsMissingBetween202052And202101() {
    Tidied file = read("week", "--weeks=mmwr", "202052", "202101");
    assertThat(lastDays(file)).containsExactly("2020-12-26", "2021-01-09");
    assertThat(file.notes()).contains("no row for 1 week ", "--absent-is-zero");
  }

  @Test
  void dayAgainstMonthIsSettledByARowOrByTheUser() {
    assertThat(read("date", "", "03/04/2021").refusal()).contains("line 2", "--date-order");
    assertThat(lastDays(read("date", "--date-order=mdy", "03/04/2021")))
        .containsExactly("2021-03-04");
    assertThat(lastDays(read("date", "", "03/04/2021", "17/04/2021"))).startsWith("2021-04-03");
    assertThat(read("date", "", "17/04/2021", "04/24/2021").refusal()).contains("line 2", "line 3");
    assertThat(read("date", "", "21-01-10", "21-01-17").refusal()).contains("--date-order ymd");
  }

  @Test
  void whatIsNeitherDailyNorWeeklyIsRefused() {
    assertThat(read("date", "", "2021-01", "2021-02").refusal()).contains("months");
    assertThat(read("date", "", "2021-01-01", "2021-02-01").refusal()).contains("month");
    assertThat(read("date", "", "2021-01-06", "2021-01-13").refusal())
        .contains("Wednesdays", "--date-is");
    assertThat(read("date", "", "2021-01-09", "2021-01-10", "2021-01-16", "2021-01-17").refusal())
        .contains("--date-is");
  }

  @Test
  void aStrayWeekdayIsABadRowAndNoSignOfDailyData() {
    assertThat(read("date", "", "2021-01-10", "2021-01-18", "2021-01-24").refusal())
        .contains("line 3", "Monday");
  }

  private static Tidied read(String column, String option, String... dates) {
    String rows = Stream.of(dates).map(date -> date + "\t1\n").collect(Collectors.joining());
    return Tidied.text(
        column + "\tcases\n" + rows, option.isEmpty() ? new String[0] : new String[] {option});
  }

  private static List<String> lastDays(Tidied file) {
    return file.rows().stream().map(row -> row.split(",", -1)[1]).toList();
  }
}
