package org.epionset.program.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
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
    List<String> shown = new ArrayList<>();
    for (JsonNode series : run.data().get("series")) {
      series
          .at("/figures/events")
          .forEach(
              event ->
                  shown.add(
                      List.of(
                              series.get("region"),
                              event.get("kind"),
                              event.get("period"),
                              event.get("text"))
                          .toString()));
    }
    assertThat(shown.stream().sorted().toList())
        .isEqualTo(
            run.printed().stream()
                .map(
                    event ->
                        Stream.of("region", "event", "period", "message")
                            .map(event::get)
                            .toList()
                            .toString())
                .sorted()
                .toList());
  }

  @Test
  void theMethodIsThatOfTheWatchesInUse() {
    assertThat(Runs.fifteenYears().html())
        .doesNotContain("How the season watch")
        .contains("Which alarm to act on", "Its alpha is 0.05.");
    assertThat(Runs.weekly().html()).containsOnlyOnce("That risk, alpha, is 0.05");
    assertThat(Runs.weekly().html().split("It has no alpha", -1)).hasSize(1 + 4);
  }

  @Test
  void periodsThatCouldRaiseNoRiseAreNeverQuiet() {
    assertThat(Runs.fifteenYears().states("new", "wave")).isEqualTo("lll");
    // The first wave was over before 2007, and the second was not.
    assertThat(Runs.fifteenYears().states("calm", "wave")).matches("l{5,6}q+h+[dq]+(w+[dq]+){10}");
    assertThat(Runs.hemispheres().states("north", "wave")).matches("u{261}");
  }

  @Test
  void aPeriodThatIsNotJudgedAsReportedCarriesTheReason() {
    assertThat(Runs.fifteenYears().series("surging").at("/figures/remarks"))
        .singleElement()
        .asString()
        .contains("\"at\":300", "no denominator");
    assertThat(Runs.fifteenYears().series("calm").at("/figures/remarks")).isEmpty();
  }

  @Test
  void theTimeLineHoldsEachEventsFiguresUnderEveryWatchAndRule() {
    assertThat(Runs.weekly().printed().stream().map(event -> event.get("rule").asText()))
        .contains("quickest", "window", "between", "both", "uncertain");
    for (Run run : List.of(Runs.weekly(), Runs.fifteenYears())) {
      JsonNode data = run.data();
      for (JsonNode event : run.printed()) {
        JsonNode figures = Run.named(data, event.get("region").asText()).get("figures");
        String watch = Runs.watchOf(event);
        long at =
            (LocalDate.parse(event.get("date").asText()).toEpochDay()
                    - figures.get("firstDay").asInt())
                / 7;
        Map<String, String> places =
            new HashMap<>(
                Map.of("cases", "/cases/", "expected", "/watches/" + watch + "/expected/"));
        if (watch.equals("season") || event.get("event").asText().equals("RISE")) {
          Stream.of("statistic", "boundary")
              .forEach(name -> places.put(name, "/details/" + watch + "/" + name + "/"));
        }
        places.forEach(
            (name, place) ->
                assertThat(figures.at(place + at).asDouble())
                    .as("%s of %s", name, event)
                    .isCloseTo(Math.min(1e30, event.get(name).asDouble()), withinPercentage(0.51)));
      }
    }
  }

  @Test
  void eachSeriesKeepsItsOwnWindowInAYear() {
    Run run = Runs.hemispheres();
    assertThat(run.states("south", "season")).containsPattern("nq{10}[1-4]{10,}o+n{25}");
    assertThat(run.states("north", "season")).containsPattern("n{19}q{14}[1-4]{10,}o+");
    assertThat(run.states("tropics", "season")).matches("u{261}");
  }

  @Test
  void aRegionThatStopsInAnEpidemicIsSilentAndItsSignalsStayOpen() {
    JsonNode silent = Runs.weekly().series("silent");
    assertThat(Runs.weekly().states("silent", "season")).matches(".*q{14}[1-4]{2}");
    assertThat(silent.get("attention").toString()).contains("silent");
    assertThat(silent.get("summary").asText()).contains("The last report was for 2022-01-23");
    assertThat(silent.get("signals"))
        .isNotEmpty()
        .allMatch(signal -> signal.get("urgency").asDouble() == 0);
  }

  @Test
  void aRegionWithoutHistoryHasTheReasonAndKeepsItsCounts() {
    JsonNode newcomer = Runs.weekly().series("newcomer").get("figures");
    assertThat(Runs.weekly().states("newcomer", "season"))
        .isEqualTo("u".repeat(Runs.WEEKS_OF_LAST_SEASON));
    assertThat(newcomer.get("cases")).hasSize(Runs.WEEKS_OF_LAST_SEASON);
    assertThat(newcomer.at("/details/season/notes").toString())
        .contains("it has no earlier season");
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
    JsonNode figures = shown.series("A").get("figures");
    assertThat(figures.at("/remarks/0/text").asText()).contains(reason);
    assertThat(figures.at("/remarks/0/at").asInt()).isEqualTo(150);
    assertThat(figures.at("/cases/150").asInt()).isEqualTo(9000);
    // It was reported, so no watch shows it as no data, and the outbreak watch has judged it.
    assertThat(
            Stream.of("season", "wave", "outbreak")
                .map(watch -> shown.states("A", watch).charAt(150)))
        .containsExactly('s', 's', 'w');
    assertThat(CommandRun.of("detect", folder.resolve("feed.csv"), "--set", "artefacts=keep").err())
        .doesNotContain(reason);
  }

  @Test
  void aBacktestsPageHasTheVerdictsThatItCountsAndAConclusion() {
    Run run = Runs.backtest();
    long onTime =
        run.data()
            .get("series")
            .valueStream()
            .flatMap(
                series ->
                    series.at("/figures/details/wave/marks").findValuesAsText("verdict").stream())
            .filter("on time"::equals)
            .count();
    assertThat(onTime)
        .isPositive()
        .isEqualTo(run.printed().get(0).at("/waves/methods/0/onTime").asLong());
    assertThat(
            Stream.of("007", "=1+1", "rates")
                .map(
                    region ->
                        run.series(region).at("/figures/details/season/marks/0/verdict").asText()))
        .containsExactly("on time", "late", "early");
    assertThat(run.html())
        .contains(
            "The rise was on time in " + onTime + " of ",
            "Growth rule",
            "on time in 1 of 3 past epidemics",
            "Choosing alpha")
        .containsPattern("class=\"conclusion\">[^<]*alpha");
  }

  @Test
  void fiveHundredRegionsOverFourSeasonsFitInAnEmail() {
    assertThat(Runs.crowded().data().get("series")).hasSize(500);
    assertThat(Runs.crowded().html().length()).isLessThan(1_500_000);
  }
}
