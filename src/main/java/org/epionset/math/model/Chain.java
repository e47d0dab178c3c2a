package org.epionset.math.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/** Any finite chain. An observation is the number of the next state, from 0. */
public record Chain(int size, int start) implements Family {
  @Override
  public Law law(Regime regime) {
    return new Matrix(regime.transitions().stream().map(Chain::row).toArray(double[][]::new));
  }

  @Override
  public double start(Law before) {
    return start;
  }

  @Override
  public double next(double state, double count, double exposure) {
    return count;
  }

  @Override
  public double usable(double state, double count, double exposure, Law before) {
    return count == Math.rint(count) && count >= 0 && count < size ? count : Double.NaN;
  }

  @Override
  public boolean countsCases() {
    return false;
  }

  @Override
  public double[] states(List<Law> laws, double start, int steps, int cellsPerSpread) {
    return numbers();
  }

  @Override
  public Quadrature quadrature(List<Law> laws, double state, int cellsPerSpread) {
    return new Quadrature(
        numbers(),
        laws.stream().map(law -> ((Matrix) law).rows[(int) state]).toArray(double[][]::new));
  }

  private double[] numbers() {
    return IntStream.range(0, size).asDoubleStream().toArray();
  }

  private static double[] row(List<Double> row) {
    double[] chances = row.stream().mapToDouble(Double::doubleValue).toArray();
    double total = Arrays.stream(chances).sum();
    return Arrays.stream(chances).map(chance -> chance / total).toArray();
  }

  private static final class Matrix implements Law {
    private final double[][] rows;

    Matrix(double[][] rows) {
      this.rows = rows;
    }

    @Override
    public double logLikelihood(double state, double count, double exposure) {
      return Math.log(rows[(int) state][(int) count]);
    }

    @Override
    public double expected(double state, double exposure) {
      double[] row = rows[(int) state];
      return IntStream.range(0, row.length).mapToDouble(next -> next * row[next]).sum();
    }

    @Override
    public double sample(double state, double exposure, RandomGenerator random) {
      double[] row = rows[(int) state];
      double left = random.nextDouble();
      int next = 0;
      while (next < row.length - 1 && left >= row[next]) {
        left -= row[next++];
      }
      return next;
    }
  }
}
