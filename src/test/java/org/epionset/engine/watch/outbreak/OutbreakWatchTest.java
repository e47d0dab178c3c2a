package org.epionset.engine.watch.outbreak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epionset.engine.watch.outbreak.Feeds.WATCH;
import static org.epionset.engine.watch.outbreak.Feeds.days;
import static org.epionset.engine.watch.outbreak.Feeds.events;
import static org.epionset.engine.watch.outbreak.Feeds.findings;
import static org.epionset.engine.watch.outbreak.Feeds.place;
import static org.epionset.engine.watch.outbreak.Feeds.ripple;
import static org.epionset.engine.watch.outbreak.Feeds.screened;
import static org.epionset.engine.watch.outbreak.Feeds.seen;
import static org.epionset.engine.watch.outbreak.Feeds.weeks;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutbreakWatchTest {
  private static final double NONE = Double.NaN;
  private static final double[] RHYTHM = {4, 80, 60, 50, 44, 40, 12};

  /** About 100 cases a week, with the given ones from week 180 on. */
  private static List<Count> hundreds(int length, double... cases) {
    return weeks(
        length,
        i -> i >= 180 && i < 180 + cases.length ? cases[i - 180] : Math.rint(100 * ripple(i)));
  }

  private static List<Count> late(List<Count> counts, Double... completeness) {
    int today = counts.get(counts.size() - 1).period().lastEpochDay();
    return ReportingDelay.stated(List.of(completeness)).correct(counts, today);
  }

  @Test
  void aYoungSeriesIsLearning() {
    OutbreakState state = WATCH.start();
    assertThat(WATCH.assess(state)).isNull();
    List<OutbreakPhase> phases = new ArrayList<>();
    WATCH.walk(state, hundreds(9), count -> phases.add(WATCH.assess(state).phase()));
    assertThat(phases.subList(0, 7)).containsOnly(OutbreakPhase.LEARNING);
    assertThat(phases.subList(7, 9)).containsOnly(OutbreakPhase.QUIET);
  }

  @Test
  void anOutbreakSaysSinceWhenAndHowMany() {
    List<Finding> found = findings(hundreds(200, 135, 200, 250, 180));
    assertThat(events(found)).containsExactly("+181", "-185");
    OutbreakAssessment raised = seen(found, 0);
    assertThat(raised.cases()).isEqualTo(200);
    assertThat(raised.expected()).isCloseTo(100, withinPercentage(12));
    assertThat(place(raised.since())).isEqualTo(180);
    assertThat(raised.totalCases()).isEqualTo(335);
    assertThat(raised.pValue()).isBetween(1e-15, 1e-5);
    assertThat(raised.alone()).isFalse();
    assertThat(seen(found, 1).excess()).isCloseTo(365, withinPercentage(15));
    assertThat(seen(found, 1).settled()).isFalse();
  }

  @Test
  void aSpikeIsJudgedAtOnceAndStandsAlone() {
    List<Count> counts = hundreds(200, 1000);
    assertThat(screened(counts).get(180).isAdjustedFor(Adjustment.Reason.SPIKE)).isTrue();
    List<Finding> found = findings(counts);
    assertThat(events(found)).containsExactly("+180", "-182");
    assertThat(seen(found, 0).count().cases()).isEqualTo(1000);
    assertThat(seen(found, 0).alone()).isTrue();
  }

  @Test
  void aSharpSurgeRaisesAgainAndASlowClimbDoesNot() {
    List<Finding> found = findings(hundreds(190, 200, 240, 280, 260, 900, 800));
    assertThat(events(found)).startsWith("+180", "+184");
    assertThat(seen(found, 0).surge()).isFalse();
    assertThat(seen(found, 1).surge()).isTrue();
    assertThat(place(seen(found, 1).since())).isEqualTo(180);
  }

  @Test
  void anOutbreakDoesNotLiftNextYearsBaseline() {
    List<Finding> found =
        findings(
            weeks(
                260,
                i -> i >= 180 && i < 190 ? 1000 : i == 236 ? 170 : Math.rint(100 * ripple(i))));
    assertThat(events(found)).hasSize(4).startsWith("+180").contains("+236");
    assertThat(seen(found, 2).expected()).isCloseTo(100, withinPercentage(10));
  }

  @Test
  void anExcessOnTopOfTheSummerIsAnOutbreak() {
    List<Count> counts =
        weeks(
            240,
            i -> Math.rint((i == 209 ? 160 : 80) * Math.exp(Math.cos(i * 2 * Math.PI / 52.18))));
    assertThat(events(findings(counts))).hasSize(2).startsWith("+209");
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e10})
  void aLastingStepEndsAndBecomesTheBaseline(double factor) {
    List<Finding> found =
        findings(weeks(300, i -> Math.rint(100 * ripple(i) * (i < 180 ? 1 : factor))));
    assertThat(events(found)).containsExactly("+180", "-206");
    assertThat(seen(found, 1).settled()).isTrue();
  }

  @Test
  void aPauseEndsAnOutbreakAndAYearsPauseStartsTheLearningAgain() {
    List<Count> counts = weeks(260, i -> i < 180 ? 100 : i == 180 ? 300 : i < 255 ? NONE : 5000);
    OutbreakState state = WATCH.start();
    assertThat(events(WATCH.walk(state, screened(counts), count -> {})))
        .containsExactly("+180", "-193");
    assertThat(state.phase).isEqualTo(OutbreakPhase.LEARNING);
  }

  @Test
  void aRareDiseaseNeedsTheMinimumOfCases() {
    assertThat(findings(weeks(300, i -> i == 280 ? 2 : 0))).isEmpty();
    List<Count> counts = weeks(300, i -> i == 280 ? 4 : 0);
    assertThat(events(findings(counts))).hasSize(2).startsWith("+280");
    assertThat(new OutbreakWatch(Feeds.BOUNDARY, 5, OptionalDouble.empty()).walk(counts)).isEmpty();
  }

  @Test
  void aStatedCountNeedsNoLearningAndNoMinimum() {
    OutbreakWatch polio = new OutbreakWatch(Feeds.BOUNDARY, 3, OptionalDouble.of(1));
    List<Finding> found =
        polio.walk(screened(weeks(200, i -> i < 2 || i == 100 || i == 102 ? 1 : 0)));
    assertThat(events(found)).containsExactly("+0", "-2", "+100", "-101", "+102", "-103");
    assertThat(seen(found, 0).stated()).isTrue();
    assertThat(seen(found, 0).expected()).isNaN();
    assertThat(seen(found, 1).totalCases()).isEqualTo(2);
    assertThat(seen(found, 2).pValue()).isBetween(0.005, 0.1);
    assertThat(events(polio.walk(days(30, i -> i == 0 || i == 20 ? 1 : 0))))
        .containsExactly("+0", "-7", "+20", "-27");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, NONE})
  void aLumpIsSpreadOnlyAsFarAsCasesAreOwed(double heldBack) {
    List<Count> lump = hundreds(200, heldBack, heldBack, 310);
    assertThat(screened(lump).get(182).isAdjustedFor(Adjustment.Reason.BACKLOG)).isTrue();
    assertThat(findings(lump)).isEmpty();
    List<Finding> found = findings(hundreds(200, heldBack, heldBack, 500));
    assertThat(events(found)).startsWith("+182");
    assertThat(seen(found, 0).excess()).isCloseTo(200, withinPercentage(15));
  }

  @Test
  void theReturnFromAnOutbreakIsNoOutage() {
    List<Count> counts = hundreds(200, 2000, 2100, 2000, 2100, 2000, 2100, 2000, 2100);
    assertThat(screened(counts).get(189).isAdjustedFor(Adjustment.Reason.OUTAGE)).isTrue();
    assertThat(events(findings(counts)))
        .hasSize(2)
        .startsWith("+180")
        .containsAnyOf("-188", "-189");
  }

  @Test
  void estimatedCasesRaiseNothingAndReportedOnesDo() {
    List<Count> usual = late(hundreds(181, 100), 0.4);
    assertThat(usual.get(180).cases()).isEqualTo(250);
    assertThat(findings(usual)).isEmpty();
    assertThat(events(findings(late(hundreds(181, 170), 0.6)))).containsExactly("+180");
    List<Count> barelyBegun = late(hundreds(181, 170), 0.001);
    assertThat(barelyBegun.get(180).isAdjustedFor(Adjustment.Reason.INCOMPLETE)).isTrue();
    assertThat(events(findings(barelyBegun))).containsExactly("+180");
  }

  @Test
  void lateReportsDoNotEndAnOutbreak() {
    assertThat(events(findings(late(hundreds(184, 250, 250, 100, 100), 0.4, 0.4))))
        .containsExactly("+180");
  }

  @Test
  void oneDayCanRaiseAnOutbreak() {
    for (int day = 900; day < 907; day++) {
      int high = day;
      List<Finding> found = findings(days(950, i -> RHYTHM[i % 7] + (i == high ? 300 : 0)));
      assertThat(events(found)).hasSize(2).startsWith("+" + high);
      assertThat(seen(found, 0).alone()).isTrue();
      assertThat(place(seen(found, 0).since())).isEqualTo(high);
      assertThat(seen(found, 0).expected()).isCloseTo(RHYTHM[high % 7], withinPercentage(10));
      assertThat(seen(found, 1).excess()).isCloseTo(300, withinPercentage(10));
    }
  }

  @Test
  void aDailyOutbreakRaisesOnce() {
    List<Finding> found = findings(days(1000, i -> RHYTHM[i % 7] * (i >= 900 && i < 928 ? 8 : 1)));
    assertThat(events(found)).hasSize(2).startsWith("+900");
    assertThat(seen(found, 1).excess()).isCloseTo(4 * 7 * 290, withinPercentage(5));
  }

  @Test
  void daysThatAreHeldBackAndMadeUpRaiseNothing() {
    List<Count> counts =
        days(950, i -> i >= 897 && i < 907 ? 0 : RHYTHM[i % 7] + (i == 907 ? 480 : 0));
    assertThat(findings(counts)).isEmpty();
  }

  @Test
  void aShareRisesOnlyIfItsDenominatorDoesNot() {
    List<Count> counts =
        Feeds.series(
            PeriodUnit.ISO_WEEK,
            200,
            i -> i == 150 || i == 180 ? 120 : 40,
            i -> i == 150 ? 3000 : 1000);
    assertThat(events(findings(counts))).hasSize(2).startsWith("+180");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-170, 0.0137, 1234.567})
  void aRateOfAnyScaleGivesTheSameEvents(double scale) {
    List<Finding> found = findings(weeks(200, i -> scale * (i == 180 ? 2 : ripple(i))));
    assertThat(events(found)).containsExactly("+180", "-182");
    assertThat(seen(found, 0).expected() / scale).isCloseTo(1, withinPercentage(10));
    assertThat(seen(found, 0).pValue()).isBetween(1e-30, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 0.25, 1e12})
  void aConstantSeriesIsQuiet(double cases) {
    OutbreakState state = WATCH.start();
    assertThat(WATCH.walk(state, screened(weeks(1500, i -> cases)), count -> {})).isEmpty();
    assertThat(Math.abs(WATCH.assess(state).expected() - cases)).isLessThan(0.02 + cases / 100);
  }

  @Test
  void wildSeriesKeepTheStateFiniteAndTheEventsInOrder() {
    Feeds feeds = new Feeds(3);
    double[] levels = {0, 0, NONE, 1e-170, 0.3, 1, 7, 1000, 1e12};
    OutbreakWatch stated =
        new OutbreakWatch(OutbreakBoundary.solve(0.99), 0, OptionalDouble.of(500));
    for (int trial = 0; trial < 400; trial++) {
      double[] level = {0};
      double change = Math.pow(feeds.uniform(), 4);
      int firstShare = (int) (feeds.uniform() * 800) - 200;
      List<Count> counts =
          Feeds.series(
              trial % 3 == 0 ? PeriodUnit.DAY : PeriodUnit.ISO_WEEK,
              300,
              i -> {
                level[0] =
                    feeds.uniform() < change
                        ? levels[(int) (feeds.uniform() * levels.length)]
                        : level[0];
                return level[0] * (1 + (int) (feeds.uniform() * 2));
              },
              i ->
                  i < firstShare
                      ? NONE
                      : levels[1 + (int) (feeds.uniform() * 8)] > 0.5
                          ? 1e4 * feeds.uniform()
                          : i % 2 * 1e12);
      OutbreakWatch watch = trial % 2 == 0 ? WATCH : stated;
      OutbreakState state = watch.start();
      boolean open = false;
      for (Finding finding :
          watch.walk(state, screened(late(counts, 0.05, 0.5)), count -> requireFinite(state))) {
        OutbreakAssessment seen = (OutbreakAssessment) finding.assessment();
        assertThat(open).isEqualTo(finding.kind() == OutbreakType.OUTBREAK_END || seen.surge());
        if (watch == WATCH || (!seen.stated() && !Double.isNaN(seen.totalExpected()))) {
          assertThat(seen.pValue()).isBetween(0.0, 1.0);
        }
        open = finding.kind() == OutbreakType.OUTBREAK;
      }
    }
  }

  private static void requireFinite(OutbreakState state) {
    double sum = state.statistic + state.dispersion + state.power + state.wanderDrift + state.peak;
    for (double value : state.coefficients) {
      sum += value;
    }
    if (!Double.isFinite(sum) || (state.weeks > 8 && !Double.isFinite(state.expected))) {
      throw new AssertionError("not finite after " + state.last);
    }
  }

  @Test
  void aDiseaseThatBecomesNotifiableAfterYearsOfZerosHasOneOutbreak() {
    Feeds feeds = new Feeds(3);
    assertThat(WATCH.walk(weeks(900, i -> i < 800 ? 0 : feeds.draw(15, 20))))
        .extracting(finding -> finding.kind() + " " + place(finding.period()))
        .containsExactly("OUTBREAK 800", "OUTBREAK_END 826");
  }

  @Test
  void nothingBeforeItBlindsTheWatchToAHighCount() {
    assertThat(alarms(weeks(140, i -> Math.rint(ripple(i) * (i < 100 ? 10 : i < 127 ? 100 : 400)))))
        .as("just after a new baseline")
        .containsExactly(100, 127);
    assertThat(
            alarms(
                weeks(40, i -> i == 3 || i == 4 ? 500 : i == 28 ? 200 : Math.rint(10 * ripple(i)))))
        .as("two high weeks among the first")
        .containsExactly(28);
    assertThat(
            alarms(
                weeks(
                    110,
                    i ->
                        i == 100
                            ? 9000
                            : i == 104 ? 900 : i > 100 ? 30 : Math.rint(10 * ripple(i)))))
        .as("a slip that opened the outbreak")
        .containsExactly(100, 104);
    assertThat(alarms(days(400, i -> i == 380 ? 60 : i == 384 ? 3000 : 5)))
        .as("days after an alarm")
        .containsExactly(380, 384);
  }

  private static List<Integer> alarms(List<Count> counts) {
    return WATCH.walk(screened(counts)).stream()
        .filter(finding -> finding.kind() == OutbreakType.OUTBREAK)
        .map(finding -> place(finding.period()))
        .toList();
  }

  @Test
  void aCopyGoesOnAsItsOriginalWouldAndSharesNothing() {
    Feeds feeds = new Feeds(5);
    List<Count> counts =
        screened(
            Feeds.series(
                PeriodUnit.DAY, 700, i -> feeds.draw(i % 200 > 180 ? 90 : 9, 5) * 0.37, i -> NONE));
    OutbreakState original = WATCH.start();
    for (Count count : counts) {
      OutbreakState copy = Tables.restored(original, new OutbreakState());
      WATCH.step(copy, count, finding -> {});
      WATCH.step(original, count, finding -> {});
      assertThat(WATCH.assess(copy)).isEqualTo(WATCH.assess(original));
      if (place(count.period()) % 49 == 0) {
        assertThat(Tables.restored(copy, new OutbreakState()))
            .usingRecursiveComparison()
            .withEqualsForType(Double::equals, Double.class)
            .isEqualTo(original);
      }
    }
  }
}
