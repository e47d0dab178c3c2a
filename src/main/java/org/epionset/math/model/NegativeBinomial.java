package org.epionset.math.model;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;

/**
 * Counts with mean m and variance m + m^2 / size, where m = exposure x ((1 - persistence) level +
 * persistence x last period's count per exposure).
 */
public record NegativeBinomial(double size, double persistence, Exposure exposure)
    implements Levelled {
  @Override
  public double spread() {
    return size;
  }

  @Override
  public Levelled with(double spread, Exposure exposure) {
    return new NegativeBinomial(spread, persistence, exposure);
  }

  @Override
  public Law law(Regime regime) {
    double level = level(regime);
    return new Counts(level, Math.log(level), size, persistence);
  }

  @Override
  public double start(Law before) {
    return ((Counts) before).level();
  }

  @Override
  public double[] states(List<Law> laws, double start, int steps, int cellsPerSpread) {
    if (persistence == 0) {
      return new double[] {start};
    }
    DoubleSummaryStatistics levels = laws.stream().mapToDouble(this::start).summaryStatistics();
    double lowest = Math.max(0, levels.getMin() - 3 * stationarySpread(levels.getMin()));
    double highest = levels.getMax() + 3 * stationarySpread(levels.getMax());
    // With this shift the grid is even in the logarithm of the mean before the epidemic.
    double shift = levels.getMin() * (1 - persistence) / persistence;
    return StateGrid.geometric(lowest, highest, shift, 6 + cellsPerSpread, start, false);
  }

  @Override
  public Quadrature quadrature(List<Law> laws, double state, int cellsPerSpread) {
    double logScale = Math.log(nominalExposure() / size);
    var support =
        new Quadrature.Support(
            0,
            Double.POSITIVE_INFINITY,
            true,
            // Below size 1 the density still changes within a doubling of the count.
            count -> Math.sqrt(count + count * count / Math.max(size, 1)),
            // (exposure / size)^count C(count + size - 1, count), the latter by the beta function
            count ->
                count == 0 ? 0 : count * logScale - Math.log(count) - Beta.logBeta(count, size));
    return Quadrature.over(support, laws, state, nominalExposure(), cellsPerSpread);
  }

  private double stationarySpread(double level) {
    return Math.sqrt(
        (level / nominalExposure() + level * level / size) / (1 - persistence * persistence));
  }

  private record Counts(double level, double logLevel, double size, double persistence)
      implements Law {
    @Override
    public double logLikelihood(double state, double count, double exposure) {
      double logRate = persistence == 0 ? logLevel : Math.log(expected(state, 1));
      return count * logRate - (count + size) * logOnePlus(expected(state, exposure) / size);
    }

    @Override
    public double expected(double state, double exposure) {
      return exposure * (level + persistence * (state - level));
    }

    @Override
    public double sample(double state, double exposure, RandomGenerator random) {
      return (double)
          Draws.poisson(expected(state, exposure) * Draws.gamma(size, random) / size, random);
    }

    // log(1 + x). Math.log1p is a slow native call, so it is used only where x is small.
    private static double logOnePlus(double x) {
      return x > 1e-4 ? Math.log(1 + x) : Math.log1p(x);
    }
  }
}
