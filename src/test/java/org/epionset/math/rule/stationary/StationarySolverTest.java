package org.epionset.math.rule.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class StationarySolverTest {
  /** A shift of a normal mean by 1. The state moves, but neither law depends on it. */
  private record NormalShift() implements MarkovPair {
    @Override
    public double lowestState() {
      return -1;
    }

    @Override
    public double highestState() {
      return 1;
    }

    @Override
    public double quietDensity(double z) {
      return Math.exp(-z * z / 2);
    }

    @Override
    public double logRatio(double state, double z) {
      return z - 0.5;
    }

    @Override
    public double nextState(double state, double z) {
      return z / 2;
    }
  }

  @Test
  void independentObservationsGetTheConstantThresholdOfShiryaevAndRoberts() {
    // Pollak (1987): the mean time to a false alarm is the threshold over 0.5604 for this shift.
    double meanTime = 10_000;
    float[] boundary =
        new StationarySolver(new NormalShift(), 5).solve(-Math.expm1(-52 / meanTime), 52);

    for (float value : boundary) {
      // The grid and the quadrature are good to about 5% for tails as light as these.
      assertThat((double) value).isCloseTo(0.5604 * meanTime, withinPercentage(6));
    }
  }
}
