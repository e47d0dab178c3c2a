package org.epionset.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/** Any finite chain. An observation is the number of the next state, from 0. */
final class Chain implements Family {
  private static final int MOST_STATES = 100;

  private final int size;
  private final int start;

  Chain(Spec spec) {
    Field first =
        spec.has("beforeCandidates")
            ? spec.field("beforeCandidates").items().stream()
                .findFirst()
                .orElse(spec.field("beforeCandidates"))
            : spec.field("before");
    size = first.items().size();
    if (size < 1 || size > MOST_STATES) {
      throw first.refusal("needs 1 to " + MOST_STATES + " rows");
    }
    start = spec.field("start", 0).integer(0, size - 1);
  }

  @Override
  public List<String> keys() {
    return List.of("start");
  }

  @Override
  public Law law(Field parameter) {
    return new Matrix(parameter.items(size).stream().map(this::row).toArray(double[][]::new));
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

  private double[] row(Field row) {
    double[] chances = row.items(size).stream().mapToDouble(Field::probability).toArray();
    double total = Arrays.stream(chances).sum();
    if (Math.abs(total - 1) > 1e-4) {
      throw row.refusal("must add up to 1, not " + total);
    }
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
