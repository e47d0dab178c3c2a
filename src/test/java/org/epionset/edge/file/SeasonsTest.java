package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeasonsTest {
  @ParameterizedTest
  @CsvSource({
    "2018/2019, 2019/2020",
    "2018/19, 2019/20",
    "2018-2019, 2019-2020",
    "2018-19, 2019-20",
    "18/19, 19/20",
    "18-19, 19-20",
    "X2018.2019, X2019.2020",
    "X18.19, X19.20",
    "Season 2018-19, Season 2019-20",
    "2018–19 season, 2019–20 season*",
    "2018_19, 2019_20",
    "2018 / 2019, 2019 / 2020",
    "201819, 201920",
    "2018.2019, 2019.2020"
  })
  void seasonsMayBeSpelledInManyWaysAndRunInAnyDirection(String one, String two) {
    List<String> rows =
        List.of("all,2018-12-30,1", "all,2019-01-06,3", "all,2019-12-29,2", "all,2020-01-05,4");
    assertThat(Tidied.text("week,%s,%s\n52,1,2\n1,3,4".formatted(one, two)).rows()).isEqualTo(rows);
    String down = "season,week,cases\n%1$s,52,1\n%1$s,1,3\n%2$s,52,2\n%2$s,1,4".formatted(one, two);
    assertThat(Tidied.text(down).rows()).isEqualTo(rows);
    assertThat(Tidied.text(down, "--date=season,week").rows()).isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\",\"2010/11\",\"2011/12\"\n\"52\",1,2\n\"1\",3,4",
        "\"2010/2011\" \"2011/2012\"\n\"52\" 1 2\n\"1\" 3 4",
        "Influenza by week\nSemana;2010/11;2011/12;Mean\n52;1;2;1,5\n1;3;4;3,5\nTotal;4;6;5",
        ",week,2010-11,2011-12\n0,W52,1,2\n1,W01,3,4",
        "KW,2011/12,2010/11\n1,4,3\n52,2,1",
        "year,week,cases\n2010/11,52,1\n2010/11,1,3\n2011/12,52,2\n2011/12,1,4",
        "week,season,cases\n1,2010-11,3\n1,2011-12,4\n52,2010-11,1\n52,2011-12,2"
      })
  void seasonsThatLookLikeWeeksAreSeasons(String file) {
    assertThat(Tidied.text(file).rows())
        .containsExactly(
            "all,2011-01-02,1", "all,2011-01-09,3", "all,2012-01-01,2", "all,2012-01-08,4");
  }

  @Test
  void oneSeasonAndItsRegionsAreRead() {
    assertThat(Tidied.text("region,week,1999/00\nA,52,1\nA,1,2\nB,52,3").rows())
        .containsExactly("A,2000-01-02,1", "A,2000-01-09,2", "B,2000-01-02,3");
  }

  @Test
  void weeksMayRunAcross() {
    String weeks =
        IntStream.range(44, 58).mapToObj(i -> "," + (i % 52 + 1)).collect(Collectors.joining());
    String counts = IntStream.range(0, 14).mapToObj(i -> "," + i).collect(Collectors.joining());
    assertThat(Tidied.text("season" + weeks + "\n2018/19" + counts).rows())
        .hasSize(14)
        .contains("all,2018-11-11,0", "all,2018-12-30,7", "all,2019-01-06,8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "0"})
  void week53MayBeFilledInForSeasonsWithoutOne(String filler) {
    String file = "week,2019/20,2020/21\n52,1,2\n53,%s,5\n1,3,4";
    assertThat(Tidied.text(file.formatted(filler)).rows())
        .containsExactly(
            "all,2019-12-29,1",
            "all,2020-01-05,3",
            "all,2020-12-27,2",
            "all,2021-01-03,5",
            "all,2021-01-10,4");
    assertThat(Tidied.text(file.formatted("9")).refusal()).contains("line 3", "2019");
  }

  @Test
  void wholeYearsShowTheirStartByTheirOrderOrNeedTheOption() {
    assertThat(Tidied.text(wholeYear(27)).rows())
        .startsWith("all,2018-07-08,27")
        .endsWith("all,2019-06-30,26");
    assertThat(Tidied.text(wholeYear(1)).refusal()).contains("'week'", "--season-start");
    assertThat(Tidied.text(wholeYear(1), "--season-start=27").rows())
        .isEqualTo(Tidied.text(wholeYear(27)).rows());
  }

  @Test
  void bareYearsOverWeeksThatTurnTheYearNeedAChoice() {
    String file = "week,X2018,X2019\n52,1,2\n1,3,4";
    assertThat(Tidied.text(file).refusal()).contains("--season-start 1", "--season-start 52");
    assertThat(Tidied.text(file, "--season-start=1").rows()).startsWith("all,2018-01-07,3");
    assertThat(Tidied.text(file, "--season-start=40").rows())
        .startsWith("all,2018-12-30,1", "all,2019-01-06,3");
    assertThat(Tidied.text("season,week,cases\n2018,52,1\n2018,1,3").refusal())
        .contains("--season-start");
  }

  @Test
  void aSouthernSeasonLiesInOneYear() {
    assertThat(Tidied.text("week,2018/2018,2019/2019\n20,1,2").rows())
        .containsExactly("all,2018-05-20,1", "all,2019-05-19,2");
  }

  @Test
  void aYearOrADateBesideTheSeasonSaysMore() {
    assertThat(Tidied.text("season,year,week,cases\n2018/19,2019,1,3\n2018/19,2019,2,4").rows())
        .containsExactly("all,2019-01-06,3", "all,2019-01-13,4");
    assertThat(
            Tidied.text("season,week,date,cases\n2018/19,1,2019-01-05,3\n2018/19,2,2019-01-12,4")
                .rows())
        .containsExactly("all,2019-01-05,3", "all,2019-01-12,4");
  }

  @Test
  void aWeekThatLooksLikeASeasonStaysAWeek() {
    assertThat(Tidied.text("week,cases\n202021,5\n202022,7").rows())
        .containsExactly("all,2020-05-24,5", "all,2020-05-31,7");
    assertThat(Tidied.text("name,2020-21,2020-22\nA,5,7").rows())
        .containsExactly("A,2020-05-24,5", "A,2020-05-31,7");
  }

  @Test
  void aMistypedSeasonIsNotPassedOver() {
    assertThat(Tidied.text("week,2017/18,2018/20,2019/20\n52,1,2,3\n1,4,5,6").refusal())
        .contains("2018/20");
  }

  private static String wholeYear(int start) {
    return IntStream.range(0, 52)
        .map(i -> (start - 1 + i) % 52 + 1)
        .mapToObj(week -> week + "," + week)
        .collect(Collectors.joining("\n", "week,2018/19\n", ""));
  }
}
