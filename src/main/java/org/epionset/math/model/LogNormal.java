package org.epionset.math.model;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** log rate ~ Normal((1 - persistence) log level + persistence x log of the last rate, sigma). */
public record LogNormal(double sigma, double persistence, Exposure exposure) implements Levelled {
  // A rate of 0 has no logarithm. It is read as this many sigmas below the quiet median.
  private static final double ZERO_SIGMAS = 3;

  @Override
  public double spread() {
    return sigma;
  }

  @Override
  public Levelled with(double spread, Exposure exposure) {
    return new LogNormal(spread, persistence, exposure);
  }

  @Override
  public Law law(Regime regime) {
    return new Rates(level(regime), sigma, persistence);
  }

  @Override
  public double start(Law before) {
    return ((Rates) before).level();
  }

  @Override
  public double usable(double state, double count, double exposure, Law before) {
    return count > 0 ? count : before.expected(state, exposure) * Math.exp(-ZERO_SIGMAS * sigma);
  }

  @Override
  public boolean countsCases() {
    return false;
  }

  @Override
  public double[] states(List<Law> laws, double start, int steps, int cellsPerSpread) {
    if (persistence == 0) {
      return new double[] {start};
    }
    DoubleSummaryStatistics levels = laws.stream().mapToDouble(this::start).summaryStatistics();
    double reach = Math.exp(3 * sigma / Math.sqrt(1 - persistence * persistence));
    return StateGrid.geometric(
        levels.getMin() / reach, levels.getMax() * reach, 0, 6 + cellsPerSpread, start, false);
  }

  @Override
  public Quadrature quadrature(List<Law> laws, double state, int cellsPerSpread) {
    double logScale = Math.log(sigma * Math.sqrt(2 * Math.PI));
    var support =
        new Quadrature.Support(
            Double.MIN_NORMAL,
            Double.POSITIVE_INFINITY,
            false,
            rate -> rate * Math.min(sigma, 1),
            rate -> -Math.log(rate) - logScale);
    return Quadrature.over(support, laws, state, nominalExposure(), cellsPerSpread);
  }

  private record Rates(double level, double sigma, double persistence) implements Law {
    @Override
    public double logLikelihood(double state, double count, double exposure) {
      double z = Math.log(count / expected(state, exposure)) / sigma;
      return -0.5 * z * z;
    }

    @Override
    public double expected(double state, double exposure) {
      return exposure * level * (persistence == 0 ? 1 : Math.pow(state / level, persistence));
    }

    @Override
    public double sample(double state, double exposure, RandomGenerator random) {
      return expected(state, exposure) * Math.exp(sigma * random.nextGaussian());
    }
  }
}
