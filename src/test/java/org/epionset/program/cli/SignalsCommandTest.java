package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalsCommandTest {
  // The last week is the fifth of 2019, at the peak of the seasonal series.
  private static final int WEEKS = 5 * 52 + 6;
  private static final Period LAST = YearRound.FIRST.plus(WEEKS - 1);

  @TempDir private Path folder;

  @Test
  void aRareOutbreakComesBeforeAUsualSeasonAndThatBeforeASmallExcess() throws IOException {
    List<JsonNode> signals = CommandRun.json("signals", diseases());

    assertThat(regions(signals)).containsExactly("rare", "seasonal", "common");
    JsonNode first = signals.get(0);
    assertThat(
            Stream.of("rank", "event", "date", "cases", "new")
                .map(name -> first.get(name).asText()))
        .containsExactly("1", "OUTBREAK", LAST.lastDay().toString(), "30", "true");
    assertThat(signals.stream().filter(signal -> signal.get("region").asText().equals("seasonal")))
        .hasSizeGreaterThan(1)
        .allSatisfy(
            signal -> {
              assertThat(signal.get("rank").asInt()).isEqualTo(2);
              assertThat(signal.get("new").asBoolean()).isFalse();
              // The mean of the five weeks around the peak is 3,640.
              assertThat(signal.get("latestUsual").asDouble())
                  .isCloseTo(3640, withinPercentage(10));
            });
  }

  @Test
  void aWeightMovesAnIndicator() throws IOException {
    assertThat(
            regions(CommandRun.json("signals", diseases(), "--set", "signals.weights.common=100")))
        .startsWith("common");
  }

  @Test
  void aLookBackIsTheListOfTheFileCutThere() throws IOException {
    Period then = LAST.plus(-53);
    Path cut =
        YearRound.write(
            feed().stream()
                .filter(each -> each.period().lastEpochDay() <= then.lastEpochDay())
                .toList(),
            folder.resolve("cut.csv"));
    assertThat(CommandRun.json("signals", diseases(), "--on", then.lastDay()))
        .isNotEmpty()
        .isEqualTo(CommandRun.json("signals", cut));
  }

  @Test
  void anAreasSignalCarriesItsMembers() throws IOException {
    List<Observation> feed = new ArrayList<>();
    Stream.of("East", "West")
        .forEach(
            region ->
                feed.addAll(YearRound.of(SeriesId.of(region), WEEKS, YearRound.peaking(5), 200)));
    Path regions =
        Files.writeString(
            folder.resolve("regions.csv"), "region,parent\nLand,\nEast,Land\nWest,Land\n");
    List<JsonNode> signals =
        CommandRun.json(
            "signals", YearRound.write(feed, folder.resolve("land.csv")), "--regions", regions);

    assertThat(regions(signals)).startsWith("Land").hasSize(3);
    assertThat(signals)
        .allSatisfy(
            signal -> {
              assertThat(signal.get("rank").asInt()).isOne();
              assertThat(signal.get("under").textValue())
                  .isEqualTo(
                      signal.get("region").asText().equals("Land")
                          ? null
                          : signals.get(0).get("signal").asText());
            });
  }

  @Test
  void aMembersNewOutbreakIsNotBuriedUnderItsAreasOlderOne() throws IOException {
    List<Observation> feed = new ArrayList<>();
    for (String region : List.of("East", "West", "North")) {
      SeriesId series = SeriesId.of(region);
      feed.addAll(YearRound.of(series, WEEKS - 4, period -> 50, 200));
      for (int back = 3; back >= 0; back--) {
        feed.add(
            Observation.of(
                series, LAST.plus(-back), back == 0 && region.equals("West") ? 190 : 78));
      }
    }
    Path regions =
        Files.writeString(
            folder.resolve("regions.csv"), "region,parent\nEast,Land\nWest,Land\nNorth,Land\n");
    List<JsonNode> signals =
        CommandRun.json(
            "signals",
            YearRound.write(feed, folder.resolve("land.csv")),
            "--regions",
            regions,
            "--watches",
            "outbreak");

    assertThat(signals)
        .filteredOn(signal -> signal.get("under").isNull())
        .extracting(signal -> signal.get("region").asText() + " " + signal.get("new").asText())
        .containsExactlyInAnyOrder("Land false", "West true");
  }

  @Test
  void theBulletinHasWhatIsNewWhatGoesOnAndWhatIsSilent() throws IOException {
    List<Observation> feed = feed();
    feed.addAll(YearRound.of(SeriesId.of("<stopped>"), WEEKS - 10, period -> 20, 200));
    Path page = folder.resolve("bulletin.html");
    CommandRun run =
        CommandRun.of(
            "signals", YearRound.write(feed, folder.resolve("feed.csv")), "--bulletin", page);

    assertThat(run.err()).contains("Warning: silent: <stopped>");
    assertThat(Files.readString(page))
        .containsSubsequence(
            "<h2>New",
            ">rare<",
            "<svg",
            "<h2>Continuing",
            ">seasonal<",
            "<h2>Ended",
            "<h2>Silent",
            "&lt;stopped&gt;, last report");
  }

  @Test
  void aBudgetSetsTheAlphasThatKeepWithinIt() throws IOException {
    // 3 series x -log(1 - 0.5) = 2.08 a year, or 0.040 a week.
    assertThat(
            CommandRun.of(
                    "detect",
                    diseases(),
                    "--set",
                    "watches=[outbreak]",
                    "--set",
                    "outbreak.alpha=0.5")
                .err())
        .contains("up to 0.04 false alarms a week (2.1 a year)");
    Matcher alpha =
        Pattern.compile("outbreak watch's alpha is (0\\.\\d+)")
            .matcher(
                CommandRun.of(
                        "detect", diseases(), "--set", "watches=[outbreak]", "--budget", "0.001")
                    .err());
    assertThat(alpha.find()).isTrue();
    assertThat(-3 * Math.log1p(-Double.parseDouble(alpha.group(1))) / 52.18)
        .isBetween(0.0007, 0.001);
  }

  private static List<String> regions(List<JsonNode> signals) {
    return signals.stream().map(signal -> signal.get("region").asText()).distinct().toList();
  }

  private Path diseases() throws IOException {
    return YearRound.write(feed(), folder.resolve("diseases.csv"));
  }

  private static List<Observation> feed() {
    List<Observation> feed =
        new ArrayList<>(
            YearRound.of(
                SeriesId.of("seasonal"),
                WEEKS,
                period -> 10 * YearRound.peaking(5).applyAsDouble(period),
                200));
    feed.addAll(YearRound.of(SeriesId.of("rare"), WEEKS - 1, period -> 1, 200));
    feed.add(Observation.of(SeriesId.of("rare"), LAST, 30));
    feed.addAll(YearRound.of(SeriesId.of("common"), WEEKS - 4, period -> 60, 20));
    IntStream.range(0, 4)
        .forEach(
            back -> feed.add(Observation.of(SeriesId.of("common"), LAST.plus(-back), 100 + back)));
    return feed;
  }
}
