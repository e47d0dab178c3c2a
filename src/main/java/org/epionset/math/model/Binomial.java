package org.epionset.math.model;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/** cases ~ Binomial(susceptible, theta). */
public record Binomial(int population) implements Depleting {
  @Override
  public Law law(Regime regime) {
    double theta = regime.value();
    return new Infection(theta, Math.log(theta), Math.log1p(-theta));
  }

  @Override
  public double usable(double state, double count, double exposure, Law before) {
    // A count above the susceptibles is capped, not dropped, since it is the strongest evidence.
    return Math.min(count, state);
  }

  @Override
  public Quadrature quadrature(List<Law> laws, double state, int cellsPerSpread) {
    if (state == 0) {
      return Quadrature.certain(0, laws.size());
    }
    double logFactorial = Gamma.logGamma(state + 1);
    var support =
        new Quadrature.Support(
            0,
            state,
            true,
            count -> Math.sqrt(count * (1 - count / state)),
            count -> logFactorial - Gamma.logGamma(count + 1) - Gamma.logGamma(state - count + 1));
    return Quadrature.over(support, laws, state, 1, cellsPerSpread);
  }

  private record Infection(double theta, double logTheta, double logEscape) implements Law {
    @Override
    public double logLikelihood(double state, double count, double exposure) {
      return count * logTheta + (state - count) * logEscape;
    }

    @Override
    public double expected(double state, double exposure) {
      return theta * state;
    }

    @Override
    public double sample(double state, double exposure, RandomGenerator random) {
      return Draws.binomial((long) state, theta, random);
    }
  }
}
