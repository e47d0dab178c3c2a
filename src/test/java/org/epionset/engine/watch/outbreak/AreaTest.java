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
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.Rest;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A member of about 100 cases a week, beside a rest of about 2,000. */
class AreaTest {
  private static final double NONE = Double.NaN;

  /** The factor in the periods from the first to the last, and 1 in all others. */
  private static IntToDoubleFunction fold(double factor, int first, int last) {
    return i -> i >= first && i <= last ? factor : 1;
  }

  private static Rest rest(double cases) {
    return Double.isNaN(cases)
        ? null
        : new Rest(Math.exp(Math.rint(Math.log(cases) / 0.02) * 0.02), NONE, 0);
  }

  private static List<Count> beside(List<Count> counts, IntFunction<Rest> rests) {
    return screened(counts).stream()
        .map(each -> each.beside(rests.apply(place(each.period()))))
        .toList();
  }

  private static List<Count> member(IntToDoubleFunction own) {
    return weeks(240, i -> Math.rint(100 * ripple(i) * own.applyAsDouble(i)));
  }

  private static List<Finding> inArea(IntToDoubleFunction own, IntToDoubleFunction others) {
    return WATCH.walk(beside(member(own), i -> rest(2000 * others.applyAsDouble(i))));
  }

  @ParameterizedTest
  @CsvSource({"3, 180, 187", "10, 180, 180", "0.3, 140, 179"})
  void whatAllShareRaisesNothing(double factor, int first, int last) {
    IntToDoubleFunction shared = fold(factor, first, last);
    assertThat(findings(member(shared))).isNotEmpty();
    assertThat(inArea(shared, shared)).isEmpty();
  }

  @Test
  void aLocalExcessOnASharedOneSaysBothExpectations() {
    IntToDoubleFunction shared = fold(3, 180, 187);
    List<Finding> found = inArea(i -> i == 182 ? 8 : shared.applyAsDouble(i), shared);
    assertThat(events(found)).hasSize(2).startsWith("+182");
    assertThat(seen(found, 0).expected()).isCloseTo(100, withinPercentage(15));
    assertThat(seen(found, 0).expectedInArea()).isCloseTo(300, withinPercentage(10));
    int weeks = place(found.get(1).period()) - place(seen(found, 1).since());
    assertThat(seen(found, 1).totalExpected()).isCloseTo(100 * weeks, withinPercentage(15));
    assertThat(seen(found, 1).totalExpectedInArea()).isCloseTo(300 * weeks, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"0, 180", "0, 999", "0.3, 999", "0.7, 999", "5, 999", "1000, 180", "20, 195"})
  void theRestAloneNeitherAlarmsNorBlinds(double factor, int last) {
    IntToDoubleFunction others = fold(factor, 180, last);
    assertThat(inArea(i -> 1, others)).isEmpty();
    for (int week : new int[] {181, 186, 230}) {
      assertThat(events(inArea(fold(2.5, week, week), others))).startsWith("+" + week);
    }
  }

  @Test
  void aNeighboursSlipDoesNotHideAnOutbreakOfTheSameWeek() {
    List<Finding> found = inArea(fold(3, 180, 180), fold(100, 180, 180));
    assertThat(events(found)).startsWith("+180");
    assertThat(seen(found, 0).expectedInArea()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.001, 0", "1, 0", "1, 4"})
  void aCountFarAboveBothExpectationsAlarms(double size, double variance) {
    List<Count> counts =
        beside(member(fold(3, 180, 180)), i -> new Rest(2000 * size, NONE, variance));
    assertThat(events(WATCH.walk(counts))).startsWith("+180");
  }

  @ParameterizedTest
  @CsvSource({"0, 169", "180, 180"})
  void aYoungOrUnknownRestLeavesTheSeriesToItsOwnHistory(int first, int last) {
    IntToDoubleFunction shared = fold(3, 180, 180);
    List<Finding> found =
        inArea(shared, i -> shared.applyAsDouble(i) * fold(NONE, first, last).applyAsDouble(i));
    assertThat(events(found)).startsWith("+180");
    assertThat(seen(found, 0).expected())
        .isCloseTo(seen(findings(member(shared)), 0).expected(), withinPercentage(0.1));
    assertThat(seen(found, 0).expectedInArea()).isNaN();
  }

  @Test
  void aSeriesWithoutAnAreaKeepsNoStateForOne() {
    OutbreakState state = WATCH.start();
    List<Finding> found = WATCH.walk(state, member(fold(3, 180, 180)), count -> {});
    assertThat(state.area).isNull();
    assertThat(seen(found, 0).totalExpectedInArea()).isNaN();
  }

  @Test
  void theStatedCountIgnoresTheArea() {
    IntToDoubleFunction shared = fold(3, 180, 180);
    OutbreakWatch stated = new OutbreakWatch(Feeds.BOUNDARY, 3, OptionalDouble.of(200));
    List<Finding> found =
        stated.walk(beside(member(shared), i -> rest(2000 * shared.applyAsDouble(i))));
    assertThat(events(found)).startsWith("+180");
    assertThat(seen(found, 0).stated()).isTrue();
  }

  @Test
  void daysShareARiseAndShowTheirOwn() {
    double[] rhythm = {4, 80, 60, 50, 44, 40, 12};
    IntToDoubleFunction usual = i -> rhythm[i % 7] * fold(3, 900, 927).applyAsDouble(i);
    List<Count> counts = days(1100, i -> usual.applyAsDouble(i) + (i == 1002 ? 300 : 0));
    List<Finding> found = WATCH.walk(beside(counts, i -> rest(20 * usual.applyAsDouble(i))));
    assertThat(events(found)).hasSize(2).startsWith("+1002");
    assertThat(seen(found, 0).expectedInArea()).isCloseTo(80, withinPercentage(10));
  }

  @Test
  void aShareFollowsTheRestsShareAndNotItsCases() {
    List<Count> counts =
        Feeds.series(PeriodUnit.ISO_WEEK, 200, i -> i == 150 || i == 180 ? 120 : 40, i -> 1000);
    IntFunction<Rest> rests =
        i -> new Rest(i == 150 || i == 180 ? 2400 : 800, i == 180 ? 60_000 : 20_000, 0);
    assertThat(events(WATCH.walk(beside(counts, rests)))).hasSize(2).startsWith("+180");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-170, 0.0137, 1234.567})
  void ratesOfAnyScaleShareARise(double scale) {
    IntToDoubleFunction shared = fold(3, 150, 153);
    List<Count> counts =
        weeks(200, i -> scale * shared.applyAsDouble(i) * (i == 180 ? 2 : ripple(i)));
    List<Finding> found =
        WATCH.walk(
            beside(counts, i -> rest(scale * shared.applyAsDouble(i) * (1 + 0.02 * Math.sin(i)))));
    assertThat(events(found)).hasSize(2).startsWith("+180");
    assertThat(seen(found, 0).expectedInArea() / scale).isCloseTo(1, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 2, 0", "50, 5, 0", "5, 5, 0.4", "1000, 10, 0.4"})
  void alphaHoldsWithAndWithoutACommonWander(double mean, double size, double wander) {
    Feeds feeds = new Feeds(11);
    long years = 0;
    for (int series = 0; series < 100; series++) {
      double[] common = new double[312];
      for (int i = 1; i < common.length; i++) {
        common[i] = 0.8 * common[i - 1] + 0.6 * wander * Math.sqrt(12) * (feeds.uniform() - 0.5);
      }
      List<Count> counts = weeks(312, i -> feeds.draw(mean * Math.exp(common[i]), size));
      years +=
          WATCH
              .walk(
                  beside(counts, i -> rest(feeds.draw(20 * mean * Math.exp(common[i]), 20 * size))))
              .stream()
              .filter(finding -> finding.kind() == OutbreakType.OUTBREAK)
              .map(finding -> place(finding.period()) / 52)
              .distinct()
              .count();
    }
    // Alpha, and two standard errors of a share of 600 years.
    assertThat(years / 600.0).isLessThan(0.068);
  }

  @Test
  void wildAreasKeepTheStateFiniteAndACopyEqual() {
    Feeds feeds = new Feeds(3);
    double[] levels = {0, NONE, 1e-170, 0.3, 1, 7, 1000, 1e12};
    for (int trial = 0; trial < 300; trial++) {
      double change = Math.pow(feeds.uniform(), 4);
      double[] level = {7, 1000, 100};
      IntToDoubleFunction next =
          k -> {
            level[k] = feeds.uniform() < change ? levels[(int) (feeds.uniform() * 8)] : level[k];
            return level[k] * (1 + (int) (feeds.uniform() * 2));
          };
      IntToDoubleFunction denominators =
          trial % 4 == 0 ? i -> Math.rint(next.applyAsDouble(2)) : i -> NONE;
      PeriodUnit unit = trial % 3 == 0 ? PeriodUnit.DAY : PeriodUnit.ISO_WEEK;
      List<Count> counts =
          beside(
              Feeds.series(unit, 300, i -> next.applyAsDouble(0), denominators),
              i ->
                  new Rest(
                      next.applyAsDouble(1), denominators.applyAsDouble(i), i % 5 == 0 ? 1 : 0));
      OutbreakState state = WATCH.start();
      WATCH.walk(
          state,
          counts,
          count -> {
            double sum = state.statistic + state.area.discord + state.area.trust;
            sum += Arrays.stream(state.area.relation.coefficients).sum();
            if (!Double.isFinite(sum) || Double.isInfinite(state.area.expected)) {
              throw new AssertionError("not finite after " + count);
            }
          });
      if (trial % 30 == 1) {
        OutbreakState copy = Tables.restored(state, new OutbreakState());
        assertThat(copy.area.relation).isNotSameAs(state.area.relation);
        assertThat(copy)
            .usingRecursiveComparison()
            .withEqualsForType(Double::equals, Double.class)
            .isEqualTo(state);
      }
    }
  }

  @Test
  void aStateThatIsStoredAfterEveryPeriodGoesOnAsOneThatIsNot() {
    Feeds feeds = new Feeds(9);
    List<Count> counts =
        beside(
            days(500, i -> feeds.draw(i % 150 > 135 ? 40 : 9, 20)),
            i -> i < 20 || i % 50 == 0 ? null : rest(feeds.draw(200, 50)));
    OutbreakState stored = WATCH.start();
    List<Finding> found = new ArrayList<>();
    for (Count count : counts) {
      WATCH.step(stored, count, found::add);
      PackedBytes bytes = new PackedBytes(0);
      Packer.store(stored, bytes);
      stored = Packer.restore(WATCH.start(), stored.version(), bytes.reader());
    }
    assertThat(found)
        .anyMatch(finding -> ((OutbreakAssessment) finding.assessment()).totalExpectedInArea() > 0)
        .isEqualTo(WATCH.walk(counts));
  }
}
