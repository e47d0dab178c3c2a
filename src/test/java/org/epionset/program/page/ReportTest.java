package org.epionset.program.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.page.Runs.Run;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportTest {
  static Stream<Named<Run>> detections() {
    return Stream.of(
        Named.of("weekly", Runs.weekly()),
        Named.of("daily", Runs.daily()),
        Named.of("hemispheres", Runs.hemispheres()),
        Named.of("crowded", Runs.crowded()));
  }

  @ParameterizedTest
  @MethodSource("detections")
  void carriesExactlyTheEventsThatTheCommandPrints(Run run) {
    assertThat(run.printed().stream().map(event -> event.get("event").asText()))
        .contains("OUTBREAK", "OUTBREAK_END", "RISE", "FALL", "ONSET", "END");
    assertThat(shown(run)).isEqualTo(printed(run));
  }

  @Test
  void aFileWithWavesAloneHasNoSeasonPart() {
    Run run = Runs.fifteenYears();
    assertThat(shown(run)).isNotEmpty().isEqualTo(printed(run));
    assertThat(run.html())
        .doesNotContain("id=\"season-part\"", "How the season watch")
        .contains(
            "A wave is under way in surging",
            "Which alarm to act on",
            "Its alpha is 0.05.",
            "The latest week is the highest of the wave so far in surging.",
            "still learning the level of new.");
    assertThat(run.waves().get("labels")).hasSize(780);
  }

  @Test
  void periodsThatCouldRaiseNoRiseAreNeverQuiet() {
    Run run = Runs.fifteenYears();
    assertThat(run.timeLine("new").get("states").asText()).matches("x{777}l{3}");
    // The first wave was over before 2007, and the second was not.
    assertThat(run.timeLine("calm").get("states").asText()).matches("l{5,6}q+h+[dq]+(w+[dq]+){10}");
    assertThat(Runs.hemispheres().timeLine("north").get("states").asText()).matches("u{261}");
    assertThat(Runs.weekly().timeLine("silent").get("states").asText()).matches(".*wx{8}");
    assertThat(Runs.weekly().html())
        .contains("A wave was still on at the last usable count in silent");
  }

  @Test
  void aPeriodThatIsNotJudgedAsReportedCarriesTheReason() {
    assertThat(Runs.fifteenYears().timeLine("surging").get("remarks"))
        .singleElement()
        .asString()
        .contains("\"at\":300", "no denominator");
    assertThat(Runs.fifteenYears().timeLine("calm").get("remarks")).isEmpty();
  }

  @Test
  void theTimeLinesHoldEachEventsFigures() {
    Run run = Runs.fifteenYears();
    List<JsonNode> labels = run.waves().get("labels").valueStream().toList();
    for (JsonNode event : run.printed()) {
      JsonNode series = Run.named(run.part(Runs.watchOf(event)), event.get("region").asText());
      boolean rise = event.get("event").asText().equals("RISE");
      for (String figure :
          rise
              ? List.of("cases", "expected", "statistic", "boundary")
              : List.of("cases", "expected")) {
        assertThat(series.get(figure).get(labels.indexOf(event.get("period"))).asDouble())
            .as("%s of %s", figure, event)
            .isCloseTo(event.get(figure).asDouble(), withinPercentage(0.51));
      }
    }
  }

  @Test
  void eachSeriesKeepsItsOwnWindowInAYear() {
    Run run = Runs.hemispheres();
    // From week 18 of 2019 to week 20 of 2020.
    assertThat(run.series(2019, "south").get("states").asText())
        .hasSize(55)
        .matches("q{10}[1-4]{10,}o+n{28}");
    assertThat(run.series(2019, "north").get("states").asText())
        .hasSize(55)
        .matches("n{22}q{14}[1-4]{10,}o+");
    assertThat(run.series(2019, "tropics").get("states").asText()).matches("u{55}");
    assertThat(run.html())
        .contains(
            "<bdi>tropics</bdi>: the settings give it no season watch",
            "An epidemic was signalled in both monitored regions in 2019/20")
        .doesNotContain("it has no usable count");
  }

  @Test
  void aBacktestsPageHasTheWaveTotalsThatItPrints() {
    Run run = Runs.backtest();
    JsonNode own = run.printed().get(0).at("/waves/methods/0");
    long onTime =
        run.waves().findValuesAsText("verdict").stream().filter("ON_TIME"::equals).count();
    assertThat(onTime).isPositive().isEqualTo(own.get("onTime").asLong());
    assertThat(run.html()).contains("The rise was on time in " + onTime + " of ", "Growth rule");
  }

  @Test
  void chartsHoldEachEventsFiguresUnderEveryRule() {
    Run run = Runs.weekly();
    assertThat(run.printed().stream().map(event -> event.get("rule").asText()))
        .contains("quickest", "window", "between", "both", "uncertain");
    var seasons = run.seasons();
    for (JsonNode event : run.printed().stream().filter(Runs::isOfSeason).toList()) {
      int year = event.get("season").asInt();
      JsonNode series = run.series(year, event.get("region").asText());
      int at = seasons.get(year).get("labels").valueStream().toList().indexOf(event.get("period"));
      for (String figure : List.of("cases", "expected", "statistic", "boundary")) {
        assertThat(series.get(figure).get(at).asDouble())
            .as("%s of %s", figure, event)
            .isCloseTo(Math.min(1e30, event.get(figure).asDouble()), withinPercentage(0.51));
      }
      assertThat(series.get("watching").asText().charAt(at))
          .isEqualTo(event.get("event").asText().equals("ONSET") ? 'o' : 'e');
    }
  }

  @Test
  void aRegionThatStopsInAnEpidemicHasNoDataAndIsNeitherOverNorQuiet() {
    assertThat(Runs.weekly().series(2021, "silent").get("states").asText())
        .matches("q{14}[1-4]{2}x{8}");
    assertThat(Runs.weekly().html())
        .contains("The state of silent is unknown")
        .contains("<bdi>silent</bdi>: it has no usable count after 23 January 2022.");
  }

  @Test
  void aRegionWithoutHistoryIsNamedWithTheReasonAndKeepsItsCounts() {
    JsonNode newcomer = Runs.weekly().series(2021, "newcomer");
    assertThat(newcomer.get("states").asText()).isEqualTo("u".repeat(Runs.WEEKS_OF_LAST_SEASON));
    assertThat(newcomer.get("cases")).hasSize(Runs.WEEKS_OF_LAST_SEASON);
    assertThat(Runs.weekly().html()).contains("<bdi>newcomer</bdi>: it has no earlier season");
  }

  @Test
  void theHeadlineTellsAnOpenSeasonFromAClosedOne() {
    assertThat(Runs.weekly().html())
        .contains("An epidemic was signalled in all 12 monitored regions in 2020/21")
        .contains("An epidemic is under way in 11 of 12 monitored regions")
        .contains("<strong>1</strong> no usable count", "<strong>1</strong> not monitored");
  }

  @Test
  void aCountThatIsSetAsideIsNamedInThePageTheWarningsAndTheStatus(@TempDir Path folder)
      throws IOException {
    List<Observation> feed =
        new ArrayList<>(YearRound.of(SeriesId.of("A"), 3 * 52, YearRound.peaking(5), 200));
    feed.set(150, Observation.of(SeriesId.of("A"), feed.get(150).period(), 9000));
    Path page = folder.resolve("page.html");
    CommandRun run =
        CommandRun.of(
            "detect",
            SyntheticFeed.write(feed, folder.resolve("feed.csv")),
            "--status",
            "--report",
            page);
    String reason = Adjustment.Reason.SPIKE.words();
    assertThat(run.err()).contains("warning: " + reason + ": A 2016-W46 (9,000)");
    assertThat(run.out()).contains("2016-W46 was " + reason);
    Run shown = new Run(page, Files.readString(page), "");
    assertThat(shown.series(2016, "A").at("/remarks/0/text").asText()).contains(reason);
    assertThat(shown.series(2016, "A").at("/cases/6").asInt()).isEqualTo(9000);
    assertThat(shown.waves().at("/series/0/remarks/0/at").asInt()).isEqualTo(150);
    // It was reported, so no watch shows it as no data, and the outbreak watch has judged it.
    assertThat(shown.series(2016, "A").get("states").asText().charAt(6)).isEqualTo('s');
    assertThat(shown.waves().at("/series/0/states").asText().charAt(150)).isEqualTo('s');
    assertThat(shown.part("outbreak").at("/series/0/states").asText().charAt(150)).isEqualTo('w');
    assertThat(CommandRun.of("detect", folder.resolve("feed.csv"), "--set", "artefacts=keep").err())
        .doesNotContain(reason);
  }

  @Test
  void onlyTheRuleThatHasAnAlphaPromisesOne() {
    assertThat(Runs.weekly().html()).containsOnlyOnce("That risk, alpha, is 0.05");
    assertThat(Runs.weekly().html().split("It has no alpha", -1)).hasSize(1 + 4);
  }

  @Test
  void theBacktestsAlarmsAreThoseInTheCharts() {
    Run run = Runs.backtest();
    List<String> verdicts = new ArrayList<>();
    for (String region : List.of("007", "=1+1", "rates")) {
      JsonNode series = run.series(2020, region);
      assertThat(series.at("/reference/outcomes/0/at")).isEqualTo(series.at("/events/0/at"));
      verdicts.add(series.at("/reference/outcomes/0/verdict").asText());
    }
    assertThat(verdicts).containsExactly("ON_TIME", "LATE", "EARLY");
    assertThat(run.series(2020, "=1+1").at("/reference/onset").asInt()).isEqualTo(6);
    assertThat(run.html()).contains("on time in 1 of 3 past epidemics", "Choosing alpha");
  }

  @Test
  void fiveHundredRegionsOverFourSeasonsFitInAnEmail() {
    assertThat(Runs.crowded().seasons()).hasSize(4);
    assertThat(Runs.crowded().html().length()).isLessThan(1_500_000);
  }

  private static List<String> shown(Run run) {
    Map<String, JsonNode> parts =
        new HashMap<>(Map.of("wave", run.waves(), "outbreak", run.part("outbreak")));
    run.seasons().forEach((year, season) -> parts.put(year.toString(), season));
    List<String> shown = new ArrayList<>();
    parts.forEach(
        (name, part) -> {
          for (JsonNode series : part.get("series")) {
            for (JsonNode event : series.get("events")) {
              JsonNode period = part.get("labels").get(event.get("at").asInt());
              shown.add(
                  line(series.get("name"), name, event.get("kind"), period, event.get("text")));
            }
          }
        });
    return shown.stream().sorted().toList();
  }

  private static List<String> printed(Run run) {
    return run.printed().stream()
        .map(
            event ->
                line(
                    event.get("region"),
                    Runs.isOfSeason(event) ? event.get("season") : Runs.watchOf(event),
                    event.get("event"),
                    event.get("period"),
                    event.get("message")))
        .sorted()
        .toList();
  }

  private static String line(Object... fields) {
    return List.of(fields).toString();
  }
}
