package org.epionset.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.present.Runs.Run;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportTest {
  static Stream<Named<Run>> detections() {
    return Stream.of(
        Named.of("weekly", Runs.weekly()),
        Named.of("daily", Runs.daily()),
        Named.of("crowded", Runs.crowded()));
  }

  @ParameterizedTest
  @MethodSource("detections")
  void carriesExactlyTheEventsThatTheCommandPrints(Run run) {
    List<String> shown = new ArrayList<>();
    run.seasons()
        .forEach(
            (year, season) -> {
              for (JsonNode series : season.get("series")) {
                for (JsonNode event : series.get("events")) {
                  JsonNode period = season.get("labels").get(event.get("at").asInt());
                  shown.add(
                      line(series.get("name"), year, event.get("kind"), period, event.get("text")));
                }
              }
            });
    List<String> printed =
        run.printed().stream()
            .map(
                event ->
                    line(
                        event.get("region"),
                        event.get("season"),
                        event.get("event"),
                        event.get("period"),
                        event.get("message")))
            .sorted()
            .toList();
    assertThat(printed).anyMatch(line -> line.contains("ONSET")).anyMatch(l -> l.contains("END"));
    assertThat(shown.stream().sorted().toList()).isEqualTo(printed);
  }

  @Test
  void chartsHoldEachEventsFiguresUnderEveryRule() {
    Run run = Runs.weekly();
    assertThat(run.printed().stream().map(event -> event.get("rule").asText()))
        .contains("quickest", "window", "between", "both", "uncertain");
    var seasons = run.seasons();
    for (JsonNode event : run.printed()) {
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
        .contains("<strong>1</strong> no data", "<strong>1</strong> not monitored");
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

  private static String line(Object... fields) {
    return List.of(fields).toString();
  }
}
