package org.epionset.math.model;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** The binomial's normal limit: cases ~ Normal(theta X, theta (1 - theta) X). */
public record Gaussian(int population) implements Depleting {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  @Override
  public Law law(Regime regime) {
    return new Infection(regime.value());
  }

  @Override
  public Quadrature quadrature(List<Law> laws, double state, int cellsPerSpread) {
    if (state == 0) {
      return Quadrature.certain(0, laws.size());
    }
    var support =
        new Quadrature.Support(
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            false,
            count -> spread(laws, state, count),
            count -> -LOG_ROOT_TWO_PI);
    return Quadrature.over(support, laws, state, 1, cellsPerSpread);
  }

  /** Each law needs fine cells near its own mean only; they widen with the distance from it. */
  private static double spread(List<Law> laws, double state, double count) {
    double spread = Double.POSITIVE_INFINITY;
    for (Law law : laws) {
      double mean = law.expected(state, 1);
      spread =
          Math.min(
              spread, Math.max(Math.sqrt(mean * (1 - mean / state)), Math.abs(count - mean) / 6));
    }
    return spread;
  }

  private record Infection(double theta) implements Law {
    @Override
    public double logLikelihood(double state, double count, double exposure) {
      double variance = theta * (1 - theta) * state;
      double error = count - theta * state;
      return state == 0 ? 0 : -0.5 * (Math.log(variance) + error * error / variance);
    }

    @Override
    public double expected(double state, double exposure) {
      return theta * state;
    }

    @Override
    public double sample(double state, double exposure, RandomGenerator random) {
      return theta * state + Math.sqrt(theta * (1 - theta) * state) * random.nextGaussian();
    }
  }
}
