package org.epionset.engine.watch.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epionset.engine.watch.season.MadeUpFeed.YEAR;
import static org.epionset.engine.watch.season.MadeUpFeed.wave;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.model.LogNormal;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.both.Both;
import org.junit.jupiter.api.Test;

class FitTest {
  private static final IntToDoubleFunction USUAL = wave(100, 400, 14, 23);
  private static final PerSeries<SeasonSettings> DEFAULTS = MadeUpFeed.settings(Spec.EMPTY);

  private final MadeUpFeed feed = MadeUpFeed.weekly();

  @Test
  void recoversTheLevelsDispersionAndTimingOfSimulatedSeasons() {
    for (int region = 0; region < 30; region++) {
      IntToDoubleFunction seasons =
          feed.noisy(wave(100 + 10 * region, 400 + 40 * region, 14, 23), 25);
      feed.with("r" + region, seasons, seasons, seasons, seasons, seasons);
    }
    SeasonPlan plan = feed.fit("r10").plan();
    assertThat(model(plan, "before")).isCloseTo(200, withinPercentage(8));
    assertThat(model(plan, "during")).isCloseTo(800, withinPercentage(8));
    assertThat(model(plan, "size")).isCloseTo(25, withinPercentage(20));
    assertThat(plan.onset().centre()).isEqualTo(14);
    assertThat(plan.ending().duration().centre()).isEqualTo(10);
    assertThat(feed.fit("r10").warnings()).isEmpty();
    assertThat(SpecText.toJson(new YearPlan(new PlanSolver().solve(plan)).table().spec()))
        .hasSizeLessThan(350);
  }

  @Test
  void fitsRatesAsLogNormal() {
    Random random = new Random(1);
    IntToDoubleFunction rates =
        week -> USUAL.applyAsDouble(week) / 70 * Math.exp(0.2 * random.nextGaussian());
    IntStream.range(0, 20).forEach(region -> feed.with("r" + region, rates, rates, rates, rates));
    SeasonPlan plan = feed.fit("r0").plan();
    assertThat(plan.model().family()).isInstanceOf(LogNormal.class);
    assertThat(model(plan, "before")).isCloseTo(100 / 70.0, withinPercentage(8));
    assertThat(model(plan, "sigma")).isCloseTo(0.2, within(0.03));
  }

  @Test
  void fitsLevelsPerUnitOfDenominator() {
    for (int year = YEAR - 2; year < YEAR; year++) {
      double[] visits =
          IntStream.range(0, 33).mapToDouble(week -> week % 2 == 0 ? 10_000 : 30_000).toArray();
      double[] cases =
          IntStream.range(0, 33)
              .mapToDouble(week -> USUAL.applyAsDouble(week) * visits[week] / 10_000)
              .toArray();
      feed.with("a", new SeasonValues(feed.season(year), cases, visits));
    }
    SeasonPlan plan = feed.fit("a").plan();
    assertThat(model(plan, "before")).isCloseTo(0.01, withinPercentage(1));
    assertThat(model(plan, "during")).isCloseTo(0.04, withinPercentage(1));
    assertThat(model(plan, "denominator")).isEqualTo(19_700);
  }

  @Test
  void learnsWhetherASeasonFollowsItsOpening() {
    MadeUpFeed unrelated = MadeUpFeed.weekly();
    for (int region = 0; region < 10; region++) {
      feed.with("r" + region, wave(50, 200, 14, 23), USUAL, wave(200, 800, 14, 23));
      // The same total in each season, whatever the opening.
      unrelated.with(
          "r" + region, wave(50, 1115, 14, 23), wave(100, 1000, 14, 23), wave(200, 770, 14, 23));
    }
    assertThat(feed.pool(DEFAULTS).exponent()).isGreaterThan(0.95);
    assertThat(unrelated.pool(DEFAULTS).exponent()).isLessThan(0.05);
  }

  @Test
  void anEmptySeasonIsLeftOut() {
    feed.with("emptied", USUAL, USUAL, week -> week % 3);
    feed.with("faint", USUAL, wave(1, 8, 14, 23));
    for (String region : List.of("emptied", "faint")) {
      assertThat(model(feed.fit(region).plan(), "before")).isCloseTo(100, withinPercentage(1));
      assertThat(model(feed.fit(region).plan(), "during")).isCloseTo(400, withinPercentage(1));
    }
  }

  @Test
  void aPandemicMovesTheLevelsLittleAndCanBeExcludedByName() {
    feed.with("a", USUAL, USUAL, USUAL, wave(100, 40_000, 3, 12), USUAL);
    assertThat(model(feed.fit("a").plan(), "before")).isBetween(100.0, 125.0);
    assertThat(model(feed.fit("a").plan(), "during")).isBetween(400.0, 550.0);
    SeasonPlan without =
        feed.fit("a", Map.of("fit", Map.of("excludeSeasons", List.of(YEAR - 2)))).plan();
    assertThat(model(without, "before")).isEqualTo(100);
    assertThat(model(without, "during")).isCloseTo(400, withinPercentage(1));
  }

  @Test
  void missingWeeksAreNotZeros() {
    IntToDoubleFunction gaps = week -> week % 4 == 1 ? Double.NaN : USUAL.applyAsDouble(week);
    SeasonPlan plan = feed.with("a", gaps, gaps).fit("a").plan();
    assertThat(model(plan, "before")).isEqualTo(100);
    assertThat(model(plan, "during")).isEqualTo(400);
  }

  @Test
  void aRegionWithOneSeasonBorrowsAndOneWithNoneIsRefusedWithTheReason() {
    feed.with("young", wave(10, 40, 14, 23));
    assertThatThrownBy(() -> feed.fit("young"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("one earlier season");
    feed.with("old", USUAL, USUAL);
    assertThat(feed.fit("young").warnings()).singleElement().asString().contains("borrows");
    assertThat(model(feed.fit("young").plan(), "during")).isCloseTo(40, withinPercentage(2));
    assertThatThrownBy(() -> feed.fit("new"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no earlier season");
  }

  @Test
  void aConstantRegionKeepsItsLevelAndBorrowsTheRise() {
    feed.with("a", USUAL, USUAL).with("constant", week -> 7, week -> 7);
    Fit fit = feed.fit("constant");
    // One Poisson standard error above the mean of its 66 weeks.
    double level = 7 + Math.sqrt(7 / 66.0);
    assertThat(model(fit.plan(), "before")).isCloseTo(level, withinPercentage(1));
    assertThat(model(fit.plan(), "during")).isCloseTo(4 * level, withinPercentage(1));
    assertThat(fit.warnings()).singleElement().asString().contains("no epidemic on record");
  }

  @Test
  void theSeasonItselfAndLaterOnesAreNeverUsed() {
    Fit before = feed.with("a", USUAL, USUAL).with("b", USUAL, USUAL).fit("a");
    feed.with("a", feed.values(YEAR, wave(5, 9000, 2, 5)))
        .with("b", feed.values(YEAR + 1, week -> week));
    feed.with("c", feed.values(YEAR, wave(5, 9000, 2, 5)));
    assertThat(feed.fit("a")).isEqualTo(before);
  }

  @Test
  void warnsWhereQuietWeeksHaveSpikesThatTheModelCannotProduce() {
    IntToDoubleFunction high = wave(100, 2000, 20, 27);
    IntToDoubleFunction spiky = week -> week < 18 && week % 6 == 2 ? 300 : high.applyAsDouble(week);
    IntStream.range(0, 5).forEach(region -> feed.with("r" + region, high, high, high));
    feed.with("spiky", high, high, high, spiky, spiky);
    assertThat(feed.fit("spiky").warnings()).singleElement().asString().contains("fits it badly");
    assertThat(feed.fit("r0").warnings()).isEmpty();
  }

  @Test
  void intensityLevelsAreQuantilesOfPastPeaks() {
    // Twenty weeks, half at 400 and half at 900: geometric mean 600.
    feed.with("a", USUAL, wave(100, 900, 14, 23));
    double spread = Math.log(1.5) * Math.sqrt(20 / 19.0);
    List<Double> levels = feed.fit("a").plan().intensity();
    assertThat(levels.get(0)).isCloseTo(600 * Math.exp(-0.2533 * spread), withinPercentage(0.5));
    assertThat(levels.get(1)).isCloseTo(600 * Math.exp(1.2816 * spread), withinPercentage(0.5));
    assertThat(levels.get(2)).isCloseTo(600 * Math.exp(1.96 * spread), withinPercentage(0.5));
  }

  @Test
  void theOtherRulesGetTheirPriorsFromHistoryUnlessGiven() {
    TwoChanges both =
        ((Both)
                feed.with("a", USUAL, USUAL)
                    .fit("a", Map.of("rule", Map.of("type", "both", "rho", 0.2)))
                    .plan()
                    .rule())
            .prior();
    assertThat(1 / (1 - both.p1())).isCloseTo(15, within(0.1));
    assertThat(1 / (1 - both.p2())).isCloseTo(10, within(0.1));
    assertThat(both.rho()).isEqualTo(0.2);
  }

  @Test
  void impossibleSettingsAreRefusedBeforeAnyHistoryIsRead() {
    assertThatThrownBy(
            () -> MadeUpFeed.settings(Spec.of(Map.of("model", Map.of("type", "binomial")))))
        .hasMessageContaining("needs before and during");
    assertThatThrownBy(
            () -> MadeUpFeed.settings(Spec.of(Map.of("model", Map.of("persistence", 2)))))
        .hasMessageContaining("model.persistence");
    assertThatThrownBy(
            () ->
                MadeUpFeed.settings(
                    Spec.of(
                        Map.of("regions", Map.of("North", Map.of("rule", Map.of("alpha", 7)))))))
        .hasMessageContainingAll("North", "alpha");
  }

  private static double model(SeasonPlan plan, String field) {
    return ModelSpecs.write(plan.model()).field(field).number();
  }
}
