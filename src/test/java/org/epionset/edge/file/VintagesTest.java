package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VintagesTest {
  private static final String CHANGES =
      """
      region,date,cases,as_of
      B,2021-01-10,2,2021-01-12
      A,2021-01-17,4,2021-01-19
      A,2021-01-10,9,2021-01-26
      A,2021-01-10,5,2021-01-12
      A,2021-01-17,4,2021-01-26
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "as_of",
        "asOf",
        "Data as of",
        "issue_date",
        "vintage",
        "release",
        "published",
        "Datenstand",
        "version",
        "report_date",
        "last_updated"
      })
  void theLatestReportHoldsAndEveryOneIsKept(String name) {
    String file = CHANGES.replace("as_of", name);
    Tidied read = Tidied.text(file);
    assertThat(read.rows()).containsExactly("A,2021-01-10,9", "A,2021-01-17,4", "B,2021-01-10,2");
    assertThat(read.notes())
        .contains("3 releases, from 2021-01-12 to 2021-01-26", "latest release");
    assertThat(Vintages.of(file))
        .containsExactly(
            "2021-01-12 A 2021-01-10 5",
            "2021-01-12 B 2021-01-10 2",
            "2021-01-19 A 2021-01-17 4",
            "2021-01-26 A 2021-01-10 9",
            "2021-01-26 A 2021-01-17 4");
  }

  @Test
  void aSeriesGivesItsReportsWithTheirTimesAsVersions() {
    Feed feed = Vintages.feed(CHANGES);
    assertThat(feed.hasVintages()).isTrue();
    assertThat(feed.vintages(SeriesId.of("B")))
        .extracting(Observation::version)
        .containsExactly(1_610_409_600_000L);
    assertThat(feed.vintages(SeriesId.of("A")))
        .extracting(Observation::cases)
        .containsExactly(5.0, 4.0, 9.0, 4.0);
    assertThat(Vintages.feed(Samples.CSV).hasVintages()).isFalse();
  }

  @Test
  void anyColumnMayBeNamedAndNoneMayBeAskedFor() {
    String file = CHANGES.replace("as_of", "seen");
    assertThat(Tidied.text(file).refusal()).contains("'seen'", "--as-of");
    assertThat(Vintages.of(file, "--as-of=seen")).isEqualTo(Vintages.of(CHANGES));
    assertThat(Vintages.feed(CHANGES, "--as-of=none", "--where=as_of=2021-01-26").hasVintages())
        .isFalse();
  }

  @Test
  void aReportDateBesideAReleaseIsThePeriod() {
    assertThat(Vintages.of(CHANGES.replace("date", "report_date"))).isEqualTo(Vintages.of(CHANGES));
  }

  @Test
  void theOnlyDateIsNoReportDate() {
    Feed feed = Vintages.feed("as_of,cases\n2021-01-10,5\n2021-01-17,6");
    assertThat(feed.hasVintages()).isFalse();
    assertThat(feed.size()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "2021-01-12T15:30:00+01:00, 2021-01-12T14:30:00Z", "2021-01-12 15:30, 2021-01-12T15:30:00Z",
    "1/13/2021 3:30 PM, 2021-01-13T15:30:00Z", "1610465400123, 2021-01-12T15:30:00.123Z",
    "13.01.2021, 2021-01-13", "202102, 2021-01-17"
  })
  void reportTimesHaveManySpellings(String written, String meant) {
    assertThat(Vintages.of("date,cases,as_of\n2021-01-10,5," + written))
        .containsExactly(meant + " all 2021-01-10 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "soon", "2150-01-01", "2020-06-01"})
  void anImpossibleReportTimeIsABadRow(String time) {
    assertThat(Tidied.text(CHANGES + "C,2021-01-10,1," + time).refusal())
        .contains("line 7", "--skip-bad-rows");
  }

  @Test
  void rowsOfOneReleaseMustNotClash() {
    assertThat(Tidied.text(CHANGES + "A,2021-01-10,6,2021-01-12").refusal())
        .contains("lines 5 and 7");
    String strata =
        "date,age,cases,as_of\n2021-01-10,old,1,2021-01-12\n2021-01-10,young,2,2021-01-12";
    assertThat(Tidied.text(strata).refusal()).contains("differ in 'age'");
  }

  @Test
  void aLabelThatChangesWithTheReleaseIsNoRegion() {
    assertThat(
            Tidied.text(
                    """
                    date,status,cases,as_of
                    2021-01-10,draft,1,2021-01-12
                    2021-01-10,final,2,2021-01-19
                    """)
                .rows())
        .containsExactly("all,2021-01-10,2");
  }

  @Test
  void runningTotalsStayTotalsInTheVintages() {
    String file =
        """
        date,cases,as_of
        2021-01-10,10,2021-01-12
        2021-01-17,30,2021-01-19
        2021-01-10,12,2021-01-19
        """;
    assertThat(Tidied.text(file, "--cumulative").rows())
        .containsExactly("all,2021-01-10,", "all,2021-01-17,18");
    assertThat(Vintages.feed(file, "--cumulative").vintages(SeriesId.of("all")))
        .allMatch(Observation::cumulative)
        .extracting(Observation::cases)
        .containsExactly(10.0, 12.0, 30.0);
  }

  @Test
  void absentPeriodsAreZeroFromTheReleaseThatReachesThem() {
    assertThat(Vintages.of(CHANGES, "--absent-is-zero"))
        .filteredOn(report -> report.contains("B"))
        .containsExactly(
            "2021-01-12 B 2021-01-10 2", "2021-01-19 B 2021-01-17 0", "2021-01-26 B 2021-01-17 0");
  }

  @Test
  void additionsByReportDateAreNotTakenForReleases() {
    String file =
        """
        onset_date,report_date,n
        2021-01-10,2021-01-12,9
        2021-01-10,2021-01-19,3
        2021-01-17,2021-01-19,7
        """;
    assertThat(Tidied.text(file).refusal())
        .contains("--as-of 'report_date'", "--line-list --cases 'n'");
    assertThat(Tidied.text(file, "--line-list", "--cases=n").rows())
        .containsExactly("all,2021-01-10,12", "all,2021-01-17,7");
  }

  @Test
  void publishRefusesASecondReportTime(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("vintages.csv"), CHANGES);
    assertThat(new Tidied(CommandRun.of("publish", file, "--reported-at=2021-02-01")).refusal())
        .contains("own report time", "--as-of none");
  }
}
