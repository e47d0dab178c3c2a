package org.epionset.engine.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.Places;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;

class AreasTest {
  private static final Period FIRST = WeekSystem.ISO.week(2020, 1);
  private static final double NONE = Double.NaN;

  private final List<String> warnings = new ArrayList<>();
  private final List<Observation> feed = new ArrayList<>();
  private Strata strata = Strata.NONE;
  private Counting counting = Counting.USUAL;

  @Test
  void aMissingMemberIsEstimatedByItsShareAndTheDoubtReachesTheTop() {
    add("a", 30, week -> week >= 20 && week < 25 ? NONE : 300, NONE);
    add("b", 30, week -> week == 22 ? 200 : 100, NONE);
    add("c", 30, week -> 50, NONE);
    Map<String, SeriesCounts> all = sum("a S", "b S", "c T", "S All", "T All");

    assertThat(all.get("S").get(19))
        .isEqualTo(new Count(FIRST.plus(19), 400, NONE).beside(all.get("S").get(19).rest()));
    assertThat(all.get("S").subList(20, 26))
        .extracting(Count::cases)
        .containsExactly(400.0, 400.0, 800.0, 400.0, 400.0, 400.0);
    Count top = all.get("All").get(20);
    assertThat(List.of(top.cases(), top.reportedCases())).containsExactly(450.0, 150.0);
    assertThat(top.variance())
        .isCloseTo(all.get("S").get(20).variance() * Math.pow(400 / 450.0, 2), within(1e-12))
        .isPositive();
    assertThat(all.get("All").get(25).adjustment()).isNull();
  }

  @Test
  void theRestLeavesTheMemberOutAndIsUnknownWhenTheOthersAreMissing() {
    add("a", 10, week -> week == 8 ? NONE : 300, 3000);
    add("b", 10, week -> 100, 500);
    Map<String, SeriesCounts> all = sum("a S", "b S");
    assertThat(all.get("b").get(5).rest().cases()).isCloseTo(300, withinPercentage(1));
    assertThat(all.get("b").get(5).rest().denominator()).isCloseTo(3000, withinPercentage(1));
    assertThat(all.get("b").get(8).rest()).isNull();
    // The member with the lower share is missing, and the area's share does not jump.
    assertThat(all.get("S").get(8).cases() / all.get("S").get(8).denominator())
        .isCloseTo(400 / 3500.0, withinPercentage(1));
  }

  @Test
  void anAreaEndsBeforeAPeriodThatHardlyAnyoneHasReportedUnlessAbsentIsZero() {
    add("a", 10, week -> 300, NONE);
    add("b", 11, week -> 10, NONE);
    assertThat(sum("a S", "b S").get("S").lastReport()).isEqualTo(FIRST.plus(9));
    counting = new Counting(WeekSystem.ISO, false, true);
    assertThat(sum("a S", "b S").get("S").get(10)).isEqualTo(new Count(FIRST.plus(10), 10, NONE));
  }

  @Test
  void aHighSumOfTooFewMembersIsKeptForTheOutbreakWatch() {
    add("a", 10, week -> 300, NONE);
    add("b", 11, week -> week == 10 ? 800 : 10, NONE);
    Count last = sum("a S", "b S").get("S").get(10);
    assertThat(last.isMissing()).isTrue();
    assertThat(last.knownCases()).isEqualTo(800);
  }

  @Test
  void aParentsOwnRowHoldsAndNothingIsCountedTwice() {
    add("a", 4, week -> 1, NONE);
    add("b", 4, week -> 2, NONE);
    add("S", 2, week -> 7, NONE);
    add("stray", 4, week -> 100, NONE);
    assertThat(sum("a S", "b S", "S All").get("All"))
        .extracting(Count::cases)
        .containsExactly(7.0, 7.0, 3.0, 3.0);
    assertThat(warnings).singleElement().asString().endsWith("watched alone: 'stray'");
  }

  @Test
  void aMembersLumpIsNoRiseOfItsAreaButItsOwnExcessIs() {
    add("a", 30, week -> week >= 20 && week < 23 ? NONE : week == 23 ? 450 : 100, NONE);
    add("b", 30, week -> 300, NONE);
    add("c", 30, week -> 50, NONE);

    Map<String, SeriesCounts> all = sum("a S", "b S", "c T", "S All", "T All");

    // The lump holds 300 cases that were owed, the week's usual 100, and 50 more.
    Count lump = all.get("All").get(23);
    assertThat(List.of(lump.cases(), lump.reportedCases())).containsExactly(500.0, 800.0);
    assertThat(lump.isAdjustedFor(Adjustment.Reason.MEMBER_BACKLOG)).isTrue();
    assertThat(all.get("b").get(23).rest().cases()).isCloseTo(150, withinPercentage(1));
    assertThat(all.get("All").get(24).adjustment()).isNull();
  }

  @Test
  void eachStratumIsSummedSinglyAndInTotalInEveryArea() {
    strata = new Strata(List.of("total", "total"));
    int cases = 1;
    for (String region : List.of("a", "b")) {
      for (String groups : List.of("young / f", "young / m", "old / f", "old / m")) {
        double own = cases;
        add(SeriesId.of(region, groups + " / flu"), 3, week -> own, NONE);
        cases *= 2;
      }
    }
    add(SeriesId.of("a", "All ages / f / flu"), 3, week -> 1000, NONE);

    Map<String, SeriesCounts> all = sum("a S", "b S");

    assertThat(
            Stream.of(
                "a (young / total / flu)",
                "b (total / m / flu)",
                "S (old / f / flu)",
                "S (total / f / flu)",
                "S (total / total / flu)"))
        .extracting(label -> all.get(label).get(2).cases())
        .containsExactly(1.0 + 2, 32.0 + 128, 4.0 + 64, 1.0 + 4 + 16 + 64, 255.0);
    // A series is set against its area, and at the top against the other groups of its first
    // stratum.
    assertThat(all.get("a (old / f / flu)").get(2).rest().cases())
        .isCloseTo(64, withinPercentage(1));
    assertThat(all.get("S (old / f / flu)").get(2).rest().cases())
        .isCloseTo(1 + 16, withinPercentage(1));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("left out of the totals", "All ages / f / flu");
  }

  @Test
  void strataThatShareADenominatorCountItOnce() {
    strata = new Strata(List.of("total"));
    add(SeriesId.of("tests", "A"), 3, week -> 10, 500);
    add(SeriesId.of("tests", "B"), 3, week -> 20, 500);
    add(SeriesId.of("people", "young"), 3, week -> 10, 500);
    add(SeriesId.of("people", "old"), 3, week -> 20, 400);

    Map<String, SeriesCounts> all = sum();

    assertThat(all.get("tests (total)").get(2)).isEqualTo(new Count(FIRST.plus(2), 30, 500));
    assertThat(all.get("people (total)").get(2)).isEqualTo(new Count(FIRST.plus(2), 30, 900));
  }

  @Test
  void runningTotalsDaysAndBothKindsOfWeekAddUpAsCounts() {
    add("weeks", 4, week -> 1, NONE);
    for (int day = 0; day < 28; day++) {
      feed.add(
          Observation.of(SeriesId.of("days"), Period.day(FIRST.lastDay().plusDays(day - 6L)), 10));
    }
    for (int week = -1; week < 4; week++) {
      feed.add(
          Observation.of(SeriesId.of("totals"), FIRST.plus(week), 200.0 * (week + 1))
              .asCumulative());
      feed.add(Observation.of(SeriesId.of("mmwr"), WeekSystem.MMWR.week(2020, 1).plus(week), 3000));
    }

    assertThat(sum("weeks S", "days S", "totals S", "mmwr S").get("S").subList(1, 5))
        .isEqualTo(
            IntStream.range(0, 4)
                .mapToObj(week -> new Count(FIRST.plus(week), 3271, NONE))
                .toList());
  }

  @Test
  void anEstimateKeepsItsMarkThroughTheCorrectionForDelay() {
    add("a", 30, week -> 300, NONE);
    add("b", 29, week -> 100, NONE);
    SeriesCounts area = sum("a S", "b S").get("S");

    Count corrected = ReportingDelay.stated(List.of(0.5)).correct(area, area.dayKnown()).get(29);

    assertThat(List.of(corrected.cases(), corrected.reportedCases(), corrected.coverage()))
        .containsExactly(800.0, 300.0, 0.75);
    assertThat(corrected.adjustment().words())
        .contains("reporting delay", "estimated from the area's members");
  }

  @Test
  void ratesAreWeightedByPopulationAndNotSummedWithoutOne() {
    add("a", 4, week -> 1.5, NONE);
    add("b", 4, week -> 5.5, NONE);
    add("c", 4, week -> 0.5, NONE);
    Map<String, SeriesCounts> all = sum("a S 300000", "b S 100000", "c All 400000", "S All");
    assertThat(all.get("S").get(3).cases()).isCloseTo(2.5, within(1e-12));
    assertThat(all.get("All").get(3).cases()).isCloseTo(1.5, within(1e-12));
    assertThat(all.get("a").get(3).rest().cases()).isCloseTo(5.5, withinPercentage(1));
    assertThat(sum("a S 300000", "b S", "c S 5")).doesNotContainKey("S");
    assertThat(warnings).singleElement().asString().contains("do not all have a population: 'S'");
  }

  private void add(String region, int weeks, IntToDoubleFunction cases, double denominator) {
    add(SeriesId.of(region), weeks, cases, denominator);
  }

  private void add(SeriesId series, int weeks, IntToDoubleFunction cases, double denominator) {
    IntStream.range(0, weeks)
        .forEach(
            week ->
                feed.add(
                    Observation.of(
                        series, FIRST.plus(week), cases.applyAsDouble(week), denominator)));
  }

  /** Each row is a region, its parent and perhaps its population. The result is by label. */
  private Map<String, SeriesCounts> sum(String... rows) {
    Hierarchy hierarchy = new Hierarchy(Places.regions(rows), strata);
    FeedHistory history = new FeedHistory(hierarchy, counting);
    feed.forEach(history::take);
    List<SeriesCounts> all = history.counts();
    warnings.addAll(hierarchy.warnings(history.series()));
    return all.stream()
        .collect(Collectors.toMap(counts -> counts.series().label(), counts -> counts));
  }

  @Test
  void onlyTheLastQuartersAreKeptWhereThatIsAskedFor() {
    FeedHistory history = new FeedHistory(Hierarchy.NONE, Counting.USUAL);
    List<Observation> feed = YearRound.of(SeriesId.of("A"), 520, week -> 9, 9);
    feed.forEach(history::file);
    assertThat(history.keepLast(4)).containsExactly(SeriesId.of("A"));
    assertThat(history.counts().get(0))
        .hasSizeBetween(53, 65)
        .last()
        .extracting(Count::cases)
        .isEqualTo(feed.get(519).cases());
  }
}
