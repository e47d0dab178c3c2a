package org.epionset.engine.watch.outbreak.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FarringtonTest {
  private static final Period FIRST = WeekSystem.ISO.week(2010, 1);

  /** The values are those of a fit of the whole design matrix by iterated least squares. */
  @ParameterizedTest
  @CsvSource({"295, 0.2029", "300, 0.1507", "310, 0.0002699", "320, 0.001129", "329, 0.1594"})
  void agreesWithAGeneralFitUnderSeasonTrendAndPastOutbreaks(int week, double pValue) {
    Map<Integer, Integer> added = Map.of(300, 15, 310, 25, 320, 40);
    Farrington method =
        of(
            w ->
                Math.rint(
                        (20 + 0.03 * w) * Math.exp(0.5 * Math.sin(2 * Math.PI * w / 52))
                            + w * w * 7 % 23
                            - 11
                            + (w % 97 == 40 ? 60 : 0))
                    + added.getOrDefault(w, 0),
            w -> 1);
    assertThat(method.pValue(week)).isCloseTo(pValue, withinPercentage(1));
  }

  @Test
  void aConstantShareGivesThePoissonTailAtThisWeeksDenominator() {
    Farrington method =
        of(
            w -> w == 300 ? 50 : w % 5 == 0 ? Double.NaN : 10 * (1 + w % 2),
            w -> w == 300 ? 3000 : 1000 * (1 + w % 2));
    assertThat(method.pValue(300))
        .isCloseTo(
            1 - new PoissonDistribution(30).cumulativeProbability(49), withinPercentage(0.1));
  }

  @Test
  void needsThreeYearsAndFiveCasesInFourWeeks() {
    Farrington method = of(w -> w == 150 || w == 300 ? 5 : w == 250 ? 4 : 0, w -> 1);
    assertThat(method.pValue(150)).isEqualTo(1);
    assertThat(method.pValue(250)).isEqualTo(1);
    assertThat(method.pValue(300)).isLessThan(0.01);
  }

  private static Farrington of(IntToDoubleFunction cases, IntToDoubleFunction exposure) {
    return new Farrington(
        new WeeklyCounts(
            FIRST,
            IntStream.range(0, 330).mapToDouble(cases).toArray(),
            IntStream.range(0, 330).mapToDouble(exposure).toArray()));
  }
}
