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
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;

class AreasTest {
  private static final Period FIRST = WeekSystem.ISO.week(2020, 1);
  private static final double NONE = Double.NaN;

  private final List<String> warnings = new ArrayList<>();
  private final List<SeriesCounts> feed = new ArrayList<>();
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
  void ratesAreWeightedByPopulationAndNotSummedWithoutOne() {
    add("a", 4, week -> 1.5, NONE);
    add("b", 4, week -> 5.5, NONE);
    add("c", 4, week -> 0.5, NONE);
    Map<String, SeriesCounts> all = sum("a S 300000", "b S 100000", "c All 400000", "S All");
    assertThat(all.get("S").get(3).cases()).isCloseTo(2.5, within(1e-12));
    assertThat(all.get("All").get(3).cases()).isCloseTo(1.5, within(1e-12));
    assertThat(all.get("a").get(3).rest().cases()).isCloseTo(5.5, withinPercentage(1));
    assertThat(sum("a S 300000", "b S", "c S 5")).doesNotContainKey("S");
    assertThat(warnings).singleElement().asString().contains("not all have a population: 'S'");
  }

  private void add(String region, int weeks, IntToDoubleFunction cases, double denominator) {
    feed.add(
        SeriesCounts.of(
            IntStream.range(0, weeks)
                .mapToObj(
                    week ->
                        Observation.of(
                            SeriesId.of(region),
                            FIRST.plus(week),
                            cases.applyAsDouble(week),
                            denominator))
                .toList(),
            counting));
  }

  /** Each row is a region, its parent and perhaps its population. */
  private Map<String, SeriesCounts> sum(String... rows) {
    Regions regions =
        new Regions(
            Stream.of(rows)
                .map(row -> row.split(" ", -1))
                .map(
                    cells ->
                        new Regions.Entry(
                            "",
                            cells[0],
                            cells[1],
                            cells.length > 2 ? Double.parseDouble(cells[2]) : NONE))
                .toList());
    return Areas.of(feed, regions, counting, warnings::add).stream()
        .collect(Collectors.toMap(counts -> counts.series().region(), counts -> counts));
  }
}
