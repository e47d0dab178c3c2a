package org.epionset.math.rule.between;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShiftedScoresTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.05, 0.9})
  void withoutPersistenceTheBoundaryIsANormalQuantile(double alpha) {
    double z = new NormalDistribution().inverseCumulativeProbability(Math.pow(1 - alpha, 1.0 / 52));
    assertThat(Math.log(new ShiftedScores(2, 0, 1).boundary(alpha, 52)))
        .isCloseTo(2 * z - 2, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3})
  void simulatedYearsAlarmWithChanceAlpha(double alpha) {
    double boundary = new ShiftedScores(2.2, 0.85, 1.05).boundary(alpha, 52);
    Random random = new Random(1);
    int years = 30_000;
    int alarmed = 0;
    double statistic = 0;
    for (int year = 0; year < years; year++) {
      for (int week = 0; week < 52; week++) {
        statistic = (1 + 0.85 * statistic) * Math.exp(2.2 * 1.05 * random.nextGaussian() - 2.42);
        if (statistic >= boundary) {
          alarmed++;
          statistic = 0;
          break;
        }
      }
    }
    assertThat(alarmed / (double) years).isCloseTo(alpha, withinPercentage(7));
  }
}
