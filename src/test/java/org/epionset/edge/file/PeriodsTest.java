package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weeks that are written as codes or ranges, and week numbers that cannot be trusted. */
class PeriodsTest {
  @ParameterizedTest
  @CsvSource({
    "2023W40, 2023-10-08", "2023SunW40, 2023-10-07", "2023SatW40, 2023-10-07",
        "2023WedW40, 2023-10-08",
    "2023ThuW40, 2023-10-01", "2023FriW40, 2023-10-08", "2014SunW53, 2015-01-03",
        "2015SunW1, 2015-01-10",
    "20231004, 2023-10-04", "W40 2023, 2023-10-08", "W40 Sun 2023, 2023-10-07",
        "SunW40 2023, 2023-10-07"
  })
  void dhis2CodesNameTheirWeeks(String code, String lastDay) {
    assertThat(Tidied.text("period,orgunit,value\n" + code + ",A,5").rows())
        .containsExactly("A," + lastDay + ",5");
  }

  @Test
  void aWeekThatIsCutElsewhereBringsAWarning() {
    assertThat(Tidied.text("pe,ou,value\n2023WedW40,A,5").notes()).contains("end on a Tuesday");
    assertThat(Tidied.text("pe,ou,value\n2023SunW40,A,5\n2023SunW41,A,5\n2023WedW42,A,5").refusal())
        .contains("line 4", "Wednesday");
  }

  @Test
  void dhis2DownloadsAreRead() {
    String pivot =
        """
        periodid,periodname,periodcode,perioddescription,organisationunitid,organisationunitname,organisationunitcode,organisationunitdescription,Malaria
        2023SunW40,Week 40 2023-10-01 - 2023-10-07,2023SunW40,,O6uvpzGd5pu,Bo,OU_264,,5
        2023SunW41,Week 41 2023-10-08 - 2023-10-14,2023SunW41,,O6uvpzGd5pu,Bo,OU_264,,8
        """;
    String analytics =
        """
        Data,Period,Organisation unit,Value,Numerator,Denominator,Factor,Multiplier,Divisor
        Malaria rate,2023SunW40,Bo,5,10,200,100,100,1
        Malaria rate,2023SunW41,Bo,8,16,200,100,100,1
        """;
    String values =
        """
        dataelement,period,orgunit,categoryoptioncombo,value,storedby,lastupdated,comment,followup
        vq2qO3eTrNi,2023SunW40,Bo,HllvX50cXC0,5,ann,2023-11-02T10:15:00.000+0000,,false
        vq2qO3eTrNi,2023SunW41,Bo,HllvX50cXC0,8,bob,2023-12-05T08:00:00.000+0000,,false
        """;
    for (String file :
        List.of(pivot, analytics, values, "organisationunitname,2023SunW40,2023SunW41\nBo,5,8")) {
      assertThat(Tidied.text(file).rows()).containsExactly("Bo,2023-10-07,5", "Bo,2023-10-14,8");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2019-12-30 - 2020-01-05",
        "2019-12-30/2020-01-05",
        "2019-12-30--2020-01-05",
        "2019-12-30 to 2020-01-05",
        "20191230-20200105",
        "2019-12-30_2020-01-05",
        "2019-12-30/P7D",
        "[2019-12-30, 2020-01-06)",
        "2019/12/30～01/05",
        "30/12/2019 – 05/01/2020",
        "12/30/2019-1/5/2020",
        "30.12.-05.01.2020",
        "30.12.2019 bis 05.01.2020",
        "30/12 - 05/01/20",
        "30 Dec - 5 Jan 2020",
        "Dec 30 - Jan 5, 2020",
        "December 30, 2019 to January 5, 2020",
        "du 30 décembre au 5 janvier 2020",
        "Mon 30 Dec 2019 - Sun 5 Jan 2020",
        "Week 1 2019-12-30 - 2020-01-05",
        "Week 1 - 2019-12-30 - 2020-01-05",
        "2020-W01 (30 Dec 2019 - 5 Jan 2020)",
        "W1 2020 (2019-12-30 - 2020-01-05)",
        "30.12.2019 - 05.01.2020 (KW 1)",
        "2019-12-30 00:00:00 - 2020-01-05 23:59:59",
        "2019-12-30 - 2020-01-03"
      })
  void rangesInManySpellingsNameTheSameWeek(String range) {
    assertThat(Tidied.text("period\tcases\n" + range + "\t5").rows())
        .containsExactly("all,2020-01-05,5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Oct 1-7, 2023",
        "1–7 October 2023",
        "01.-07.10.2023",
        "01/10/2023 - 07/10/2023",
        "10/01/2023 - 10/07/2023"
      })
  void aRangeShowsItsWeekSystemAndItsOrderOfDayAndMonth(String range) {
    Tidied file = Tidied.text("week\tcases\n" + range + "\t5");
    assertThat(file.rows()).containsExactly("all,2023-10-07,5");
    assertThat(file.notes()).contains("MMWR weeks");
  }

  @ParameterizedTest
  @CsvSource({
    "2023BiW3, 14 days",
    "2023-10-01 - 2023-10-31, 31 days",
    "2023-10-01 - 2023-10-08, 8 days"
  })
  void longerPeriodsAreRefused(String period, String length) {
    assertThat(Tidied.text("period,cases\n" + period + ",5").refusal()).contains("line 2", length);
  }

  @Test
  void aRangeMayStandInTwoColumns() {
    String file = "From,To,Cases\n01/10/2023,07/10/2023,5\n08/10/2023,14/10/2023,8";
    assertThat(Tidied.text(file).rows()).containsExactly("all,2023-10-07,5", "all,2023-10-14,8");
    assertThat(Tidied.text(file, "--date=From,To").rows()).isEqualTo(Tidied.text(file).rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"To", "week_ending", "Saturday"})
  void datesWinOverTheWeekNumbersThatTheyContradict(String column) {
    String file =
        "year,week,"
            + column
            + ",cases\n"
            + "2020,52,2020-12-26,1\n"
            + "2021,1,2021-01-02,2\n"
            + "2021,2,2021-01-09,3\n"
            + "2021,3,2021-01-16,4";
    Tidied read = Tidied.text(file);
    assertThat(read.rows())
        .containsExactly(
            "all,2020-12-26,1", "all,2021-01-02,2", "all,2021-01-09,3", "all,2021-01-16,4");
    assertThat(read.notes()).contains("warning: line 3", "contradict 3 week numbers");
    assertThat(Tidied.text(file, "--date=year,week").rows()).contains("all,2021-01-10,2");
  }

  @Test
  void numbersThatSlipDoNotTurnSundaysIntoFirstDays() {
    Tidied file =
        Tidied.text(
            """
            year,week,date,cases
            2020,52,2020-12-27,1
            2021,1,2021-01-03,2
            2021,2,2021-01-10,3
            """);
    assertThat(file.rows())
        .containsExactly("all,2020-12-27,1", "all,2021-01-03,2", "all,2021-01-10,3");
    assertThat(file.notes()).contains("contradict 2 week numbers");
  }

  @Test
  void weekNumbersFarFromTheirDatesNeedAChoice() {
    assertThat(
            Tidied.text("year,week,date,cases\n2020,1,2020-10-10,1\n2020,2,2020-10-17,2").refusal())
        .contains("line 2", "'2020-10-10'", "--date");
  }

  @Test
  void weekNumbersThatFitBringNoWarning() {
    Tidied file =
        Tidied.text(
            """
            year,week,from,to,cases
            2015,1,2015-01-04,2015-01-10,1
            2015,2,2015-01-11,2015-01-17,2
            """);
    assertThat(file.rows()).containsExactly("all,2015-01-10,1", "all,2015-01-17,2");
    assertThat(file.notes()).doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--weeks=iso", "--weeks=mmwr"})
  void noWeekSystemIsAdvisedThatWouldFailToo(String weeks) {
    String file = "year,week,cases\n2009,52,1\n2009,53,1\n2014,53,2";
    assertThat(Tidied.text(file, weeks).refusal())
        .contains("2009", "2014", "--date")
        .doesNotContain("--weeks");
    assertThat(Tidied.text(file, weeks, "--skip-bad-rows").rows()).hasSize(2);
  }
}
