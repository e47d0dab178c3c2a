package org.epionset.engine.watch.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.epionset.BadInputException;
import org.epionset.math.rule.stationary.StationarySolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaveBoundaryTest {
  private static final WaveLaws LAWS = new WaveLaws(WaveTuning.DEFAULTS);

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2, 0.8})
  void theQuietLawAlarmsInAlphaOfYears(double alpha) {
    WaveBoundary boundary = WaveBoundary.solve(alpha);
    SplittableRandom random = new SplittableRandom(1);
    int years = (int) (1500 / alpha);
    int reached = 0;
    int alarmed = 0;
    for (int year = 0; year < years; year++) {
      // The ten weeks before the year let the chain forget its start.
      int alarm = firstAlarm(boundary, random, 10 + 52);
      reached += alarm >= 10 ? 1 : 0;
      alarmed += alarm >= 10 && alarm < 10 + 52 ? 1 : 0;
    }

    assertThat(alarmed / (double) reached).isCloseTo(alpha, withinPercentage(10));
  }

  @Test
  void everyAlphaIsMetFromBelowAndALargerOneLowersTheBoundary() {
    StationarySolver solver = new StationarySolver(LAWS, WaveBoundary.POINTS);
    double above = Double.POSITIVE_INFINITY;
    for (double alpha : new double[] {1e-6, 1e-4, 0.003, 0.05, 0.3, 0.7, 0.9, 0.99}) {
      WaveBoundary boundary = WaveBoundary.solve(alpha);

      assertThat(solver.falseAlarmProbability(boundary.values(), 52))
          .isBetween(0.97 * alpha, alpha);
      assertThat(boundary.at(1)).isLessThan(above);
      above = boundary.at(1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-7, 1, Double.NaN})
  void anAlphaOutOfRangeIsRefused(double alpha) {
    assertThatThrownBy(() -> WaveBoundary.solve(alpha)).isInstanceOf(BadInputException.class);
  }

  @Test
  void storedValuesOpenUnlessTheyAreDamaged() {
    float[] values = WaveBoundary.solve(0.05).values();

    assertThat(WaveBoundary.open(values).values()).isEqualTo(values);
    assertThatThrownBy(() -> WaveBoundary.open(new float[3])).isInstanceOf(BadInputException.class);
    for (float damage : new float[] {Float.NaN, Float.POSITIVE_INFINITY, 0, -1}) {
      values[7] = damage;
      assertThatThrownBy(() -> WaveBoundary.open(values)).isInstanceOf(BadInputException.class);
    }
  }

  private static int firstAlarm(WaveBoundary boundary, SplittableRandom random, int weeks) {
    double rise = 0;
    double roberts = 0;
    for (int week = 0; week < weeks; week++) {
      double z = student(random, WaveTuning.DEFAULTS.degreesOfFreedom());
      roberts = (1 + roberts) * Math.exp(LAWS.logRatio(rise, z));
      rise = LAWS.nextState(rise, z);
      if (roberts >= boundary.at(rise)) {
        return week;
      }
    }
    return weeks;
  }

  /** Bailey's polar method. */
  private static double student(SplittableRandom random, double freedom) {
    double radius = Math.sqrt(freedom * (Math.pow(1 - random.nextDouble(), -2 / freedom) - 1));
    return radius * Math.cos(2 * Math.PI * random.nextDouble());
  }
}
