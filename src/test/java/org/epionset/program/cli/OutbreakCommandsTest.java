package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The outbreak watch as the commands show it. */
class OutbreakCommandsTest {
  private static final Period FIRST = WeekSystem.ISO.week(2018, 1);

  @TempDir private Path folder;

  @Test
  void oneWeekFarTooHighIsAnnouncedAtOnceAndNothingReassures() throws IOException {
    // The winters give it a season watch, whose screen sets the last week aside.
    Path file =
        weeks(
            4 * 52 - 5,
            week ->
                week == 4 * 52 - 6 ? 900 : week % 52 > 1 && week % 52 < 10 ? 100 : 20 + week % 3);
    List<JsonNode> events = CommandRun.json("detect", file, "--season=40-20");
    JsonNode alarm = events.get(events.size() - 1);
    assertThat(alarm.get("event").asText()).isEqualTo("OUTBREAK");
    assertThat(alarm.get("cases").asInt()).isEqualTo(900);
    assertThat(alarm.get("expected").asDouble()).isBetween(10.0, 40.0);
    assertThat(alarm.get("excess").asDouble()).isEqualTo(900 - alarm.get("expected").asDouble());
    assertThat(alarm.get("likeliestChange")).isEqualTo(alarm.get("date"));
    assertThat(alarm.get("message").asText())
        .contains("the count was 900", "less than once in 10,000 weeks", "stands alone so far");

    JsonNode status = CommandRun.json("detect", file, "--season=40-20", "--status").get(0);
    assertThat(status.get("state").asText()).isEqualTo("BEFORE");
    assertThat(status.get("outbreak").asText()).isEqualTo("OUTBREAK");
    assertThat(status.get("cases").asInt()).isEqualTo(900);
    assertThat(status.get("probabilityBefore").isNull()).isTrue();
  }

  @Test
  void aCorrectionRetractsItAndAnEndGivesTheTotalExcess() throws IOException {
    StringBuilder rows = new StringBuilder("region,week,cases,as_of\n");
    for (int week = 0; week < 50; week++) {
      Period period = FIRST.plus(week);
      int cases = week == 30 ? 200 : week == 40 || week == 41 ? 70 : 20;
      rows.append("A," + period.label() + "," + cases + "," + period.lastDay().plusDays(2) + "\n");
    }
    rows.append(
        "A," + FIRST.plus(30).label() + ",20," + FIRST.plus(30).lastDay().plusDays(4) + "\n");
    List<JsonNode> log =
        CommandRun.json(
            "replay",
            Files.writeString(folder.resolve("vintages.csv"), rows),
            "--watches=outbreak",
            "--delay=none");
    assertThat(log)
        .extracting(event -> event.get("event").asText())
        .containsExactly("OUTBREAK", "RETRACTED", "OUTBREAK", "OUTBREAK_END");
    assertThat(log.get(1).get("signal")).isEqualTo(log.get(0).get("signal"));
    assertThat(log.get(1).hasNonNull("cause")).isFalse();
    assertThat(log.get(3).get("excess").asDouble()).isBetween(85.0, 100.0);
  }

  @Test
  void aYoungSeriesIsNotQuietAndAStatedCountNeedsNoLearning() throws IOException {
    Path file = weeks(3, week -> week == 2 ? 1 : 0);
    JsonNode status = CommandRun.json("detect", file, "--status").get(0);
    assertThat(List.of(status.get("outbreak").asText(), status.get("wave").asText()))
        .containsOnly("LEARNING");
    assertThat(CommandRun.json("detect", file, "--set", "outbreak.alarmAt=1"))
        .singleElement()
        .extracting(event -> event.get("message").asText())
        .isEqualTo(
            "The count has reached the number at which the settings ask for an alarm. In 2018-W03"
                + " the count was 1.");
    assertThat(CommandRun.of("detect", file, "--set", "outbreak.alarmAt=0").err())
        .contains("outbreak.alarmAt must be a number above 0");
  }

  @Test
  void aMissingDayDoesNotSilenceTheOthersOfItsWeek() throws IOException {
    StringBuilder rows = new StringBuilder("region,date,cases\n");
    for (int day = 0; day < 210; day++) {
      // Weeks 20 and 28 each lack a day, and only the second is high.
      rows.append(
          day == 143 || day == 199
              ? ""
              : "A,"
                  + FIRST.lastDay().plusDays(1 + day)
                  + ","
                  + (day == 197 ? 80 : 3 + day % 2)
                  + "\n");
    }
    assertThat(CommandRun.json("detect", Files.writeString(folder.resolve("days.csv"), rows)))
        .filteredOn(event -> event.get("event").asText().equals("OUTBREAK"))
        .singleElement()
        .extracting(event -> event.get("message").asText())
        .asString()
        .contains("In 2018-W30 the count was 96 without the reports that are missing");
    assertThat(CommandRun.of("detect", folder.resolve("days.csv")).err())
        .doesNotContain("unfinished");
    Files.writeString(
        folder.resolve("days.csv"), rows + "A," + FIRST.lastDay().plusDays(211) + ",300\n");
    assertThat(CommandRun.of("detect", folder.resolve("days.csv")).err())
        .containsPattern("the unfinished last week is not judged.*: A \\(300\\)");
  }

  @Test
  void casesThatTotalsGainAcrossAGapAreNamed() throws IOException {
    Path totals =
        Files.writeString(
            folder.resolve("totals.csv"),
            "region,week,cases\nA,2018-W01,10\nA,2018-W02,20\nA,2018-W05,420\nA,2018-W06,430\n");
    assertThat(CommandRun.of("detect", totals, "--cumulative").err())
        .contains("the totals gain 400 cases across gaps");
  }

  @Test
  void aBacktestPlantsOutbreaksAndGivesFarringtonNoMoreAlarms() throws IOException {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
    Path file = weeks(8 * 52, week -> (double) random.nextPoisson(20));
    JsonNode scores =
        CommandRun.json("backtest", file, "--watches=outbreak").get(0).get("outbreaks");
    JsonNode own = scores.at("/methods/0");
    int planted = own.get("onTime").asInt() + own.get("missed").asInt();
    // Sizes of 2 to 10 deviations, spread over two weeks, are neither all found nor mostly missed.
    assertThat(planted).isGreaterThan(250);
    assertThat(own.get("onTime").asDouble() / planted).isBetween(0.45, 0.85);
    assertThat(scores.at("/methods/1/alpha").asDouble()).isEqualTo(0.01);
    assertThat(scores.at("/methods/2/load").asDouble())
        .isLessThanOrEqualTo(own.get("load").asDouble());
    assertThat(scores.get("sweep").valueStream().map(each -> each.get("onTime").asInt()).toList())
        .isSorted();
    assertThat(own.get("alarms").asLong())
        .isEqualTo(
            CommandRun.json("detect", file, "--watches=outbreak").stream()
                .filter(
                    event ->
                        event.get("event").asText().equals("OUTBREAK")
                            && event.get("period").asText().compareTo(FIRST.plus(159).label()) >= 0)
                .count());
  }

  @Test
  void aBacktestTakesKnownOutbreaks() throws IOException {
    Path file = weeks(300, week -> week == 100 || week == 200 || week == 254 ? 80 : 20 + week % 3);
    String known =
        "region,onset,end\nA,"
            + FIRST.plus(100).label()
            + ",\nA,"
            + FIRST.plus(199).label()
            + ",\nA,"
            + FIRST.plus(250).label()
            + ","
            + FIRST.plus(256).label()
            + "\nA,"
            + FIRST.plus(280).label()
            + ",\nA,2001-W01,\n";
    Path page = folder.resolve("page.html");
    Path dates = Files.writeString(folder.resolve("known.csv"), known);
    JsonNode scores =
        CommandRun.json("backtest", file, "--outbreaks", dates, "--report", page)
            .get(0)
            .get("outbreaks");
    Map<String, List<String>> verdicts =
        scores
            .get("outcomes")
            .valueStream()
            .filter(
                row ->
                    row.get("outbreakAlpha").asDouble() != scores.at("/methods/2/alpha").asDouble())
            .collect(
                Collectors.groupingBy(
                    row -> row.get("outbreakMethod").asText(),
                    Collectors.mapping(
                        row -> row.get("outbreakVerdict").asText(), Collectors.toList())));
    assertThat(verdicts.get("epionset")).containsExactly("ON_TIME", "ON_TIME", "LATE", "MISSED");
    // The first came before Farrington had its three years, and is not held against it.
    assertThat(verdicts.get("farrington")).containsExactly("ON_TIME", "LATE", "MISSED");
    assertThat(scores.at("/warnings/0").asText()).contains("known.csv, line 6: not scored");
    assertThat(Files.readString(page)).contains("The alarm was on time in 2 of 4 known outbreaks");

    Files.writeString(dates, "region,onset\nA,2001-W01\n");
    assertThat(CommandRun.of("backtest", file, "--outbreaks", dates).err())
        .contains("the outbreak watch can be scored on no row in");
  }

  private Path weeks(int length, IntToDoubleFunction cases) throws IOException {
    StringBuilder rows = new StringBuilder("region,week,cases\n");
    IntStream.range(0, length)
        .forEach(
            week ->
                rows.append(
                    "A,"
                        + FIRST.plus(week).label()
                        + ","
                        + (long) cases.applyAsDouble(week)
                        + "\n"));
    return Files.writeString(folder.resolve("weeks.csv"), rows);
  }
}
