package org.epionset.engine.series.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epionset.engine.watch.season.SeasonType.END;
import static org.epionset.engine.watch.season.SeasonType.ONSET;
import static org.epionset.engine.watch.wave.WaveType.FALL;
import static org.epionset.engine.watch.wave.WaveType.RISE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.testing.TroubledFeed;
import org.epionset.testing.TroubledFeed.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of artefact through both watches, and beside it the real change that it resembles. */
class ArtefactEventsTest {
  private static final Map<Kind, SeriesPlan> PLANS = new EnumMap<>(Kind.class);

  @ParameterizedTest
  @EnumSource
  void aBacklogInQuietTimesRaisesNothing(Kind kind) {
    assertAsIfClean(kind, feed(kind).heldBack(13, 3, 0), 1);
    assertAsIfClean(kind, feed(kind).heldBack(14, 1, 0), 1);
    assertAsIfClean(kind, feed(kind).heldBack(12, 4, 0.1), 1);
    assertAsIfClean(kind, feed(kind).heldBack(13, 3, Double.NaN), 1);
  }

  @ParameterizedTest
  @EnumSource
  void anOutageAtThePeakEndsNothing(Kind kind) {
    assertAsIfClean(kind, feed(kind).heldBack(25, 3, 0), 1);
    assertAsIfClean(kind, feed(kind).heldBack(25, 5, 0.1), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 30, 5000})
  void backlogsAreMendedAtAnySize(double quiet) {
    TroubledFeed clean = new TroubledFeed(Kind.WEEKS, quiet);
    TroubledFeed feed = new TroubledFeed(Kind.WEEKS, quiet).heldBack(12, 3, 0).heldBack(25, 3, 0);
    assertAlike(clean, feed, clean.plan(), 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"WEEKS", "SHARES", "RATES"})
  void aNewHabitOfLumpsDelaysEventsByAboutOneInterval(Kind kind) {
    assertAsIfClean(kind, feed(kind).reportedEvery(2, 6, 0), 3);
    assertAsIfClean(kind, feed(kind).reportedEvery(2, 6, Double.NaN), 3);
    assertAsIfClean(kind, feed(kind).reportedEvery(4, 3, 0), 5);
  }

  @Test
  void daysThatComeInWeeklyLumpsStillShowTheWave() {
    assertAsIfClean(Kind.DAY_BY_DAY, feed(Kind.DAY_BY_DAY).reportedEvery(1, 6, 0), 4);
  }

  @ParameterizedTest
  @EnumSource
  void aSpikeNeitherOpensNorEndsAWave(Kind kind) {
    assertAsIfClean(kind, feed(kind).mistyped(14, 30), 1);
    assertAsIfClean(kind, feed(kind).mistyped(21, 30), 1);
    assertAsIfClean(kind, feed(kind).mistyped(26, 100), 1);
  }

  @Test
  void aSpikeInAPastSeasonLeavesTheFitAlone() {
    TroubledFeed feed = feed(Kind.WEEKS).mistyped(12 - 52, 100).mistyped(26 - 104, 100);
    List<Finding> clean = feed(Kind.WEEKS).findings(plan(Kind.WEEKS));
    assertThat(weeks(feed.findings(feed.plan()), ONSET)).isEqualTo(weeks(clean, ONSET));
    assertThat(
            SeasonWatch.of(feed.plan())
                .schedule()
                .seasons()
                .get(0)
                .detector()
                .plan()
                .intensity()
                .get(2))
        .isCloseTo(
            SeasonWatch.of(plan(Kind.WEEKS))
                .schedule()
                .seasons()
                .get(0)
                .detector()
                .plan()
                .intensity()
                .get(2),
            withinPercentage(10));
  }

  @ParameterizedTest
  @EnumSource
  void anExplosiveStartAlarmsWithinOneMorePeriod(Kind kind) {
    assertAlarmsBy(kind, feed(kind).exploding(14, 8), 14);
  }

  @ParameterizedTest
  @EnumSource(names = {"WEEKS", "SHARES", "RATES"})
  void soDoesOneThatLooksLikeALump(Kind kind) {
    SeriesPlan plan = plan(kind);
    for (double before : new double[] {0, Double.NaN}) {
      TroubledFeed feed = feed(kind).scaled(11, 3, before, 1).exploding(14, 5);
      List<Finding> unscreened =
          new ArrayList<>(plan.of(WaveType.INSTANCE).watch().walk(feed.counts()));
      unscreened.addAll(SeasonWatch.of(plan).walk(feed.counts()));
      for (EventKind alarm : List.of(RISE, ONSET)) {
        int soonest =
            weeks(unscreened, alarm).stream().filter(week -> week >= 14).findFirst().orElseThrow();
        assertThat(weeks(feed.findings(plan), alarm).get(0)).isBetween(14, soonest + 1);
      }
    }
  }

  @Test
  void soDoesOneInAHoliday() {
    assertAlarmsBy(Kind.SHARES, feed(Kind.SHARES).scaled(14, 3, 1, 0.4).exploding(14, 3), 14);
  }

  @ParameterizedTest
  @EnumSource
  void aRealCollapseIsBelievedAfterSixWeeks(Kind kind) {
    List<Finding> findings = feed(kind).scaled(27, 52, 0, 1).findings(plan(kind));
    assertThat(weeks(findings, FALL)).singleElement().matches(week -> week >= 33 && week <= 35);
    assertThat(weeks(findings, END)).singleElement().matches(week -> week >= 33 && week <= 36);
  }

  @Test
  void aDenominatorThatCollapsesRaisesNothing() {
    assertAsIfClean(Kind.SHARES, feed(Kind.SHARES).scaled(14, 1, 1, 0.5), 0);
    assertAsIfClean(Kind.SHARES, feed(Kind.SHARES).scaled(14, 2, 0.8, 0.25), 0);
  }

  @Test
  void reportersThatADenominatorShowsChangeNothing() {
    assertAsIfClean(Kind.SHARES, feed(Kind.SHARES).scaled(12, 52, 5, 5), 0);
    assertAsIfClean(Kind.SHARES, feed(Kind.SHARES).scaled(12, 52, 0.3, 0.3), 1);
  }

  @ParameterizedTest
  @EnumSource
  void reportersWhoJoinInSummerHideNoWaveAndOpenNoSeason(Kind kind) {
    List<Finding> clean = feed(kind).findings(plan(kind));
    List<Finding> findings = feed(kind).scaled(0, 52, 3, 1).findings(plan(kind));
    assertThat(weeks(findings, FALL).get(0)).isLessThan(18);
    assertThat(weeks(findings, RISE)).hasSize(2).last().matches(week -> week >= 18 && week <= 23);
    assertThat(weeks(findings, ONSET)).hasSize(1);
    assertThat(weeks(findings, ONSET).get(0)).isCloseTo(weeks(clean, ONSET).get(0), within(1));
  }

  @ParameterizedTest
  @EnumSource
  void reportersWhoLeaveInSummerDelayNoOnset(Kind kind) {
    assertAsIfClean(kind, feed(kind).scaled(0, 52, 0.5, 1), 2);
  }

  @Test
  void anExplosiveStartAfterAStepAlarms() {
    List<Finding> findings =
        feed(Kind.WEEKS).scaled(0, 52, 2, 1).exploding(12, 3).findings(plan(Kind.WEEKS));
    assertThat(weeks(findings, ONSET).get(0)).isBetween(12, 13);
  }

  /** The start is on the first period of the week. */
  private static void assertAlarmsBy(Kind kind, TroubledFeed feed, int week) {
    List<Finding> findings = feed.findings(plan(kind));
    for (EventKind alarm : List.of(RISE, ONSET)) {
      assertThat(weeks(findings, alarm).get(0))
          .as("%s", alarm)
          .isBetween(week, kind == Kind.DAY_BY_DAY ? week : week + 1);
    }
  }

  private static void assertAsIfClean(Kind kind, TroubledFeed feed, int slack) {
    assertAlike(feed(kind), feed, plan(kind), slack);
  }

  private static void assertAlike(
      TroubledFeed clean, TroubledFeed feed, SeriesPlan plan, int slack) {
    List<Finding> expected = clean.findings(plan);
    List<Finding> found = feed.findings(plan);
    for (EventKind event : List.of(RISE, FALL, ONSET, END)) {
      assertThat(weeks(found, event)).as("%s", event).hasSize(1);
      assertThat(weeks(found, event).get(0))
          .as("%s", event)
          .isCloseTo(weeks(expected, event).get(0), within(slack));
    }
  }

  private static List<Integer> weeks(List<Finding> findings, EventKind kind) {
    return findings.stream()
        .filter(finding -> finding.kind() == kind)
        .map(finding -> TroubledFeed.weekOf(finding.period()))
        .toList();
  }

  private static TroubledFeed feed(Kind kind) {
    return new TroubledFeed(kind, 200);
  }

  private static SeriesPlan plan(Kind kind) {
    return PLANS.computeIfAbsent(kind, unused -> feed(kind).plan());
  }
}
