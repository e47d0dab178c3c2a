package org.epionset.engine.watch.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.epionset.engine.watch.season.MadeUpFeed.YEAR;
import static org.epionset.engine.watch.season.MadeUpFeed.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.epionset.engine.plugin.Finding;
import org.epionset.math.calendar.PeriodUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonWatchTest {
  private static final IntToDoubleFunction USUAL = wave(100, 400, 14, 23);
  private static final PlanSolver SOLVER = new PlanSolver();
  private static final double[] WEEKDAYS = {100, 100, 100, 100, 40, 30, 230};

  private MadeUpFeed feed = MadeUpFeed.weekly();
  private final List<SeasonAssessment> assessments = new ArrayList<>();
  private List<Finding> findings;

  @Test
  void announcesTheOnsetAndThenTheEnd() {
    assertThat(run(usual(), USUAL)).containsExactly("ONSET 14", "END 26");
    assertThat(assessments.get(14).expected()).isCloseTo(100, within(10.0));
    assertThat(assessments.get(14).reading().likeliestChange()).isEqualTo(15);
    assertThat(assessments.get(26).reading().likeliestChange()).isEqualTo(25);
  }

  @Test
  void aFittedEpidemicStatesNoProbabilityForItsLevelOrItsEnd() {
    feed.with("a", USUAL, wave(100, 900, 14, 23));
    run(feed.fit("a"), week -> week == 14 ? 400 : wave(100, 2000, 14, 23).applyAsDouble(week));
    assertThat(findings)
        .extracting(Finding::kind)
        .containsExactly(SeasonType.ONSET, SeasonType.INTENSITY, SeasonType.END);
    assertThat(findings.get(0).probability()).isBetween(0.5, 1.0);
    assertThat(findings.subList(1, 3))
        .allMatch(finding -> Double.isNaN(finding.probability()))
        .noneMatch(finding -> SeasonType.INSTANCE.sentence(finding).contains("%"));
    assertThat(assessments.get(10).reading().before()).isGreaterThan(0.8);
    assertThat(assessments.get(19).reading().during()).isNaN();
    assertThat(assessments.get(30).reading().after()).isGreaterThan(0.8);
  }

  @Test
  void aSeasonEpidemicInItsFirstWeekAlarmsAtOnceEvenWhereLevelsFollowTheOpening() {
    feed.with(
        "a",
        feed.noisy(wave(70, 280, 14, 23), 50),
        feed.noisy(USUAL, 50),
        feed.noisy(wave(150, 600, 14, 23), 50));
    assertThat(feed.fit("a").plan().opening().exponent()).isGreaterThan(0.5);
    assertThat(run(feed.fit("a"), wave(100, 500, 0, 9))).startsWith("ONSET 0");
    assertThat(run(feed.fit("a"), wave(220, 880, 14, 23))).startsWith("ONSET 14");
  }

  @ParameterizedTest
  @CsvSource({"4, 12, 13", "8, 12, 14", "14, 18, 18", "14, 19, 20"})
  void aDipInReportsDoesNotEndAnEpidemic(int onset, int firstLow, int lastLow) {
    IntToDoubleFunction dipped =
        week ->
            week >= firstLow && week <= lastLow
                ? 60
                : wave(100, 700, onset, 23).applyAsDouble(week);
    assertThat(run(usual(), dipped))
        .filteredOn(event -> !event.startsWith("INTENSITY"))
        .hasSize(2)
        .last()
        .isIn("END 25", "END 26");
  }

  @Test
  void aSecondWaveRaisesANewOnset() {
    assertThat(
            run(
                usual(),
                week -> (week >= 3 && week <= 10) || (week >= 20 && week <= 26) ? 400 : 100))
        .extracting(event -> event.replaceAll("END \\d+", "END"))
        .containsExactly("ONSET 3", "END", "ONSET 20", "END");
    assertThat(assessments.get(20).reading().before()).isZero();
  }

  @Test
  void silenceDuringAnEpidemicIsNeverItsEnd() {
    assertThat(run(usual(), week -> week > 16 ? Double.NaN : USUAL.applyAsDouble(week)))
        .containsExactly("ONSET 14");
  }

  @Test
  void announcesEachRiseInIntensityOnce() {
    feed.with("a", USUAL, wave(100, 900, 14, 23));
    double[] epidemic = {400, 600, 450, 700, 1100, 2000, 1100, 2000};
    assertThat(run(feed.fit("a"), week -> week >= 14 && week < 22 ? epidemic[week - 14] : 100))
        .startsWith("ONSET 14", "INTENSITY 15", "INTENSITY 18", "INTENSITY 19")
        .hasSize(5);
    assertThat(assessments.subList(13, 20))
        .extracting(SeasonAssessment::intensity)
        .containsExactly(
            null,
            Intensity.LOW,
            Intensity.MEDIUM,
            Intensity.LOW,
            Intensity.MEDIUM,
            Intensity.HIGH,
            Intensity.VERY_HIGH);
  }

  @Test
  void oneCaseAfterZerosIsNoAlarmUnlessTheMinimumAllowsIt() {
    feed.with("a", week -> 0, week -> 0).with("b", wave(0, 9, 14, 23), wave(0, 9, 14, 23));
    assertThat(run(feed.fit("a"), wave(0, 1, 17, 17))).isEmpty();
    assertThat(run(feed.fit("a"), wave(0, 2, 17, 19))).isEmpty();
    assertThat(run(feed.fit("a", Map.of("fit", Map.of("minimumCases", 1))), wave(0, 2, 17, 19)))
        .startsWith("ONSET 17");
    assertThat(run(feed.fit("a"), wave(0, 9, 17, 25))).startsWith("ONSET 17");
  }

  @Test
  void aConstantRegionAlarmsOnlyWhenItRises() {
    feed.with("a", week -> 50, week -> 50);
    assertThat(run(feed.fit("a"), week -> 50)).isEmpty();
    assertThat(run(feed.fit("a"), wave(50, 150, 20, 32))).containsExactly("ONSET 20");
  }

  @Test
  void aUsualEpidemicIsCaughtAfterAPandemicAndAnEmptySeason() {
    feed.with("a", USUAL, USUAL, wave(100, 20_000, 2, 11), week -> 0);
    assertThat(run(feed.fit("a"), USUAL).get(0)).isIn("ONSET 14", "ONSET 15");
  }

  @Test
  void aWeekdayRhythmIsNoEpidemic() {
    feed = new MadeUpFeed("40-20", PeriodUnit.DAY);
    IntToDoubleFunction rhythm = day -> WEEKDAYS[day % 7];
    assertThat(run(feed.with("flat", rhythm, rhythm).fit("flat"), rhythm)).isEmpty();

    IntToDoubleFunction epidemic = day -> WEEKDAYS[day % 7] * USUAL.applyAsDouble(day / 7) / 100;
    Fit fit = feed.with("a", feed.noisy(epidemic, 50), feed.noisy(epidemic, 50)).fit("a");
    assertThat(run(fit, rhythm)).isEmpty();
    List<String> events = run(fit, epidemic);
    assertThat(events.get(0)).isIn("ONSET 98", "ONSET 99");
    assertThat(events).endsWith("END " + (27 * 7 - 1));
  }

  @ParameterizedTest
  @CsvSource({"18-39, 6, 13", "all, 24, 33", "30-29, 36, 45"})
  void watchesSeasonsOfAnyLengthUpToTheirLastWeek(String window, int first, int last) {
    feed = new MadeUpFeed(window, PeriodUnit.ISO_WEEK);
    IntToDoubleFunction epidemic = wave(100, 600, first, last);
    Fit fit = feed.with("a", feed.noisy(epidemic, 50), feed.noisy(epidemic, 50)).fit("a");
    assertThat(run(fit, epidemic))
        .startsWith("ONSET " + first)
        .last()
        .isIn("END " + (last + 2), "END " + (last + 3));
    int lastWeek = feed.season(YEAR).periods() - 1;
    assertThat(run(fit, wave(100, 600, lastWeek, lastWeek))).containsExactly("ONSET " + lastWeek);
  }

  @Test
  void aGivenModelNeedsNoHistoryAndEndsByItsOwnLaws() {
    Fit fit =
        feed.fit(
            "a",
            Map.of(
                "model",
                Map.of("type", "binomial", "population", 1e6, "before", 1e-4, "during", 4e-4)));
    assertThat(run(fit, USUAL)).containsExactly("ONSET 14", "END 25");
  }

  @ParameterizedTest
  @CsvSource({"window", "between", "both", "uncertain"})
  void theOtherRulesRunOnTheFitToo(String rule) {
    feed.with("a", feed.noisy(USUAL, 50), feed.noisy(USUAL, 50));
    List<String> events = run(feed.fit("a", Map.of("rule", Map.of("type", rule))), USUAL);
    assertThat(events.get(0)).isIn("ONSET 14", "ONSET 15", "ONSET 16");
    assertThat(events).last().isIn("END 24", "END 25", "END 26");
  }

  @Test
  void falseAlarmsFollowAlphaWhereTheModelHolds() {
    Fit fit =
        feed.fit(
            "a",
            Map.of(
                "model",
                Map.of("type", "negative-binomial", "before", 20, "during", 35, "size", 10),
                "rule",
                Map.of("alpha", 0.1)));
    SeasonWatch watch = SeasonWatch.of(feed.season(YEAR), SOLVER.solve(fit.plan()));
    IntToDoubleFunction quiet = feed.noisy(week -> 20, 10);
    int seasons = 3000;
    double falseAlarms = 0;
    double beforeTheFirstWeek = 0;
    for (int i = 0; i < seasons; i++) {
      List<String> events = run(watch, quiet);
      // alpha averages P(nu > n) = (34 - n) / 35 over the step n of the alarm.
      falseAlarms +=
          events.isEmpty() ? 0 : (33.0 - Integer.parseInt(events.get(0).substring(6))) / 35;
      beforeTheFirstWeek +=
          events.isEmpty() ? 0 : (34.0 - Integer.parseInt(events.get(0).substring(6))) / 35;
    }
    assertThat(falseAlarms / seasons).isCloseTo(0.1, within(0.015));
    // Hence the report's wording: alpha leaves out an alarm in the last quiet week.
    assertThat(beforeTheFirstWeek / seasons).isGreaterThan(0.1);
  }

  private Fit usual() {
    return feed.with("a", feed.noisy(USUAL, 50), feed.noisy(USUAL, 50), feed.noisy(USUAL, 50))
        .fit("a");
  }

  private List<String> run(Fit fit, IntToDoubleFunction cases) {
    return run(SeasonWatch.of(feed.season(YEAR), SOLVER.solve(fit.plan())), cases);
  }

  private List<String> run(SeasonWatch watch, IntToDoubleFunction cases) {
    SeasonState state = watch.start();
    assessments.clear();
    findings =
        watch.walk(
            state,
            feed.values(YEAR, cases).counts(),
            count -> assessments.add(watch.assess(state)));
    return findings.stream()
        .map(found -> found.kind() + " " + feed.season(YEAR).indexOf(found.period()))
        .toList();
  }
}
