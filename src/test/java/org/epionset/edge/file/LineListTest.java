package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineListTest {
  private static final String CASES =
      """
      case_id,onset,county,sex,dob
      1,2024-01-01,North,f,1980-05-01
      2,2024-01-07,North,m,1991-07-12
      3,2024-01-07,South,f,2001-11-30
      4,2024-01-16,North,f,1975-02-14
      """;

  @Test
  void casesAreCountedByWeekAndRegionWithZerosBetween() {
    assertThat(Tidied.text(CASES, "--line-list").rows())
        .containsExactly(
            "North,2024-01-07,2",
            "North,2024-01-14,0",
            "North,2024-01-21,1",
            "South,2024-01-07,1",
            "South,2024-01-14,0",
            "South,2024-01-21,0");
    assertThat(Tidied.text(CASES, "--line-list", "--weeks=mmwr", "--region=none").rows())
        .containsExactly("all,2024-01-06,1", "all,2024-01-13,2", "all,2024-01-20,1");
  }

  @Test
  void casesMayBeCountedByDayOrByStratum() {
    assertThat(Tidied.text(CASES, "--line-list", "--count-by=day", "--region=none").rows())
        .hasSize(16)
        .contains("all,2024-01-01,1", "all,2024-01-02,0", "all,2024-01-07,2");
    assertThat(Tidied.text(CASES, "--line-list", "--stratum=sex").rows())
        .contains("North,2024-01-07,1,,f", "North,2024-01-07,1,,m", "North,2024-01-21,0,,m");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CASES,
        "date,district\n2024-01-01,A\n2024-01-01,A\n2024-01-02,B",
        "case,date,outcome\n1,2024-01-01,well\n2,2024-01-02,well\n3,2024-01-03,ill",
        "id,onset_date,report_date,age\n7,2024-01-01,2024-01-20,31\n9,2024-01-02,2024-01-30,4",
        "date,sex,weight\n2024-01-01,f,61\n2024-01-01,m,80\n2024-01-02,m,75",
        "date,sex,age_years\n2024-01-01,f,61\n2024-01-02,m,80\n2024-01-03,m,75"
      })
  void withoutTheOptionTheFileIsSaidToLookLikeOne(String file) {
    assertThat(Tidied.text(file).refusal()).contains("looks like a line list", "--line-list");
  }

  @Test
  void whatIsMissingOrRepeatedIsCountedAloud() {
    Tidied file =
        Tidied.text(
            CASES + "5,,North,f,\n6,NA,North,f,\n7,2024-01-02,,f,\n1,2024-01-03,North,f,",
            "--line-list");
    assertThat(file.rows()).contains("North,2024-01-07,3", "unknown,2024-01-07,1");
    assertThat(file.notes())
        .contains(
            "2 rows without a date, left out (first on line 6)",
            "nothing in 'county'",
            "'case_id' of an earlier row");
    assertThat(Tidied.text(CASES + "5,2024-02-30,North,f,", "--line-list").refusal())
        .contains("line 6");
    assertThat(Tidied.text(CASES + "5,2014-01-05,North,f,", "--line-list").notes())
        .contains("no year is mistyped");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset\n2024-01-02\nNA\n2024-01-04\n2024-01-09",
        "id,year,week\na,2024,1\nb,2024,1\nc,2024,2",
        "name,specimen time\nAnn,2024-01-02 08:15\nBo,2024-01-02 09:00\nCy,2024-01-14 23:10",
        """
        outcome,date_report,last_updated
        well,2024-01-02,2024-03-01
        ill,2024-01-03,2024-03-02
        ill,2024-01-09,2024-03-02
        """
      })
  void aListWithoutPlacesIsOneSeries(String file) {
    assertThat(Tidied.text(file, "--line-list").rows())
        .containsExactly("all,2024-01-07,2", "all,2024-01-14,1");
    assertThat(Vintages.feed(file, "--line-list").hasVintages()).isFalse();
  }

  @Test
  void severalDatesOrPlacesNeedAChoice() {
    assertThat(Tidied.text("sampled,admitted\n2024-01-02,2024-01-03", "--line-list").refusal())
        .contains("'sampled', 'admitted'", "--date");
    assertThat(
            Tidied.text("date,county,hospital\n2024-01-02,A,X\n2024-01-03,B,Y", "--line-list")
                .refusal())
        .contains("'county', 'hospital'", "--region");
  }

  @Test
  void aReportDateGivesEverySeriesEveryRelease() {
    String file =
        """
        onset,reported,county
        2024-01-02,2024-01-04,A
        2024-01-03,2024-01-04 17:00,A
        2024-01-03,2024-01-10,A
        2024-01-04,2024-01-11,B
        2024-01-09,2024-01-16,A
        2024-01-02,,B
        """;
    assertThat(Vintages.of(file, "--line-list"))
        .containsExactly(
            "2024-01-04 A 2024-01-07 2",
            "2024-01-04 B 2024-01-07 0",
            "2024-01-10 A 2024-01-07 3",
            "2024-01-10 A 2024-01-14 0",
            "2024-01-10 B 2024-01-14 0",
            "2024-01-11 A 2024-01-14 0",
            "2024-01-11 B 2024-01-07 1",
            "2024-01-11 B 2024-01-14 0",
            "2024-01-16 A 2024-01-14 1",
            "2024-01-16 B 2024-01-07 2",
            "2024-01-16 B 2024-01-14 0");
    Tidied latest = Tidied.text(file, "--line-list");
    assertThat(latest.rows())
        .containsExactly("A,2024-01-07,3", "A,2024-01-14,1", "B,2024-01-07,2", "B,2024-01-14,0");
    assertThat(latest.notes()).contains("4 releases", "1 row without a report date");
  }

  @Test
  void optionsThatDoNotGoTogetherAreRefused() {
    assertThat(Tidied.text(CASES, "--line-list", "--cumulative").refusal())
        .contains("--cumulative");
    assertThat(Tidied.text(Samples.CSV, "--count-by=day").refusal()).contains("--line-list");
  }
}
