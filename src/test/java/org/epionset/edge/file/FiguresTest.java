package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.edge.file.read.FeedReader;
import org.epionset.engine.series.Feed;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiguresTest {
  private static final String HEADER = "region,date,cases\nA,2021-01-03,1\n";

  @ParameterizedTest
  @ValueSource(
      strings = {"1234.5", "1,234.5", "1.234,5", "1\u00a0234,5", "1'234.5", "1.2345E3", "１２３４.５"})
  void manySpellingsAreTheSameNumber(String number) {
    assertThat(cases(Tidied.text(weekly(number)))).containsExactly("1234.5");
  }

  @Test
  void thousandsAgainstDecimalsAreSettledByARowOrByTheUser() {
    assertThat(Tidied.text(weekly("1.234", "7")).refusal()).contains("line 2", "--decimal");
    assertThat(cases(Tidied.text(weekly("1.234", "0,5")))).containsExactly("1234", "0.5");
    assertThat(cases(Tidied.text(weekly("1.234", "0.5")))).containsExactly("1.234", "0.5");
    assertThat(cases(Tidied.text(weekly("1.234"), "--decimal=comma"))).containsExactly("1234");
  }

  @Test
  void marksAreMissingAndZeroStaysZero() {
    Tidied file = Tidied.text(weekly("5", "-999999", "NA", "0", "-99", "0-2", "<5", "X", "6"));
    assertThat(cases(file)).containsExactly("5", "", "", "0", "", "", "", "", "6");
    assertThat(file.notes()).containsOnlyOnce("warning").contains("6 counts as missing", "'<5'");
  }

  @Test
  void runningTotalsNeverGiveANegativeCount() {
    Tidied file = Tidied.text(weekly("9300", "9340", "9750", "9390", "9430"), "--cumulative");
    assertThat(cases(file)).containsExactly("", "40", "50", "0", "40");
    assertThat(file.notes()).contains("1 correction");
  }

  @Test
  void aGapInRunningTotalsIsNoSurge() {
    String file = "week,cases\n2021-W01,5\n2021-W05,50\n2021-W06,52";
    assertThat(cases(Tidied.text(file, "--cumulative"))).containsExactly("", "", "2");
  }

  @Test
  void countsThatOnlyRiseBringAWarning() {
    String[] totals = IntStream.range(0, 30).mapToObj(Integer::toString).toArray(String[]::new);
    assertThat(Tidied.text(weekly(totals)).notes()).contains("--cumulative");
  }

  @Test
  void absentWeeksAreZeroOnlyOnRequestAndMissingOnesNever() {
    String file = HEADER + "A,2021-01-17,NA\nB,2021-01-10,4";
    assertThat(Tidied.text(file).notes()).contains("--absent-is-zero");
    assertThat(cases(Tidied.text(file, "--absent-is-zero")))
        .containsExactly("1", "0", "", "0", "4", "0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A,2021-01-10,about 5",
        "A,2021-01-10,-3",
        "A,2021-01-10,1e13",
        "A,2021-01-10,#REF!",
        "A,2021-01-10,12²",
        "A,2021-02-30,5",
        "A,2196-01-10,5",
        "A,,5",
        ",2021-01-10,5",
        "A,2021-01-10",
        "A,2021-01-10,2,5",
        "A;2021-01-10;5",
        "stray"
      })
  void aBadRowIsReportedWithItsLineOrSkippedAndCounted(String row) {
    String file = HEADER + row + "\nA,2021-01-17,3";
    assertThat(Tidied.text(file).refusal()).contains("line 3", "--skip-bad-rows");
    Tidied skipping = Tidied.text(file, "--skip-bad-rows");
    assertThat(cases(skipping)).containsExactly("1", "3");
    assertThat(skipping.notes()).contains("line 3", "skipped 1 bad row");
  }

  @Test
  void anOpenQuoteIsNeverSkippedWithTheRowsItSwallows() {
    String file = HEADER + "\"A,2021-01-10,2\nA,2021-01-17,3\n";
    assertThat(Tidied.text(file, "--skip-bad-rows").refusal()).contains("line 3", "quote");
  }

  @Test
  void repeatsAreCountedAndConflictsRefused() {
    Tidied repeated = Tidied.text(HEADER + "A,2021-01-03,1");
    assertThat(cases(repeated)).containsExactly("1");
    assertThat(repeated.notes()).contains("1 exact repeat");
    String conflict = HEADER + "A,2021-01-03,2";
    assertThat(Tidied.text(conflict).refusal()).contains("lines 2 and 3", "different figures");
    assertThat(cases(Tidied.text(conflict, "--skip-bad-rows"))).containsExactly("");
  }

  @Test
  void aPeriodMayEndFourteenDaysAheadButNotFifteen() {
    byte[] file = HEADER.getBytes(StandardCharsets.UTF_8);
    assertThat(readOn("2020-12-20", file).size()).isOne();
    assertThatThrownBy(() -> readOn("2020-12-19", file))
        .hasMessageContainingAll("line 2", "future");
  }

  private static Feed readOn(String day, byte[] file) {
    Clock clock = Clock.fixed(Instant.parse(day + "T12:00:00Z"), ZoneOffset.UTC);
    return new FeedReader(ReadOptions.detectAll(), clock, note -> {})
        .read("file", new ByteArrayInputStream(file));
  }

  private static String weekly(String... cases) {
    return IntStream.range(0, cases.length)
        .mapToObj(i -> "2021-W" + (i + 1) + ";" + cases[i])
        .collect(Collectors.joining("\n", "week;cases\n", ""));
  }

  private static List<String> cases(Tidied file) {
    return file.rows().stream().map(row -> row.split(",", -1)[2]).toList();
  }
}
