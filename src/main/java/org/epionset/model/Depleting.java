package org.epionset.model;

import java.util.List;
import java.util.stream.IntStream;
import org.epionset.spec.Spec;

/** A family whose state is the susceptible count, which falls by each period's cases. */
abstract class Depleting implements Family {
  private static final int LARGEST_POPULATION = 2_000_000_000;
  private static final int LARGEST_LISTED = 256;

  private final int population;

  Depleting(Spec spec) {
    population = spec.field("population").integer(1, LARGEST_POPULATION);
  }

  @Override
  public List<String> keys() {
    return List.of("population");
  }

  @Override
  public double start(Law before) {
    return population;
  }

  @Override
  public double next(double state, double count, double exposure) {
    return Math.max(0, state - count);
  }

  @Override
  public double[] states(List<Law> laws, double start, int steps, int cellsPerSpread) {
    if (population <= LARGEST_LISTED) {
      return IntStream.rangeClosed(0, population).asDoubleStream().toArray();
    }
    double theta = laws.stream().mapToDouble(law -> law.expected(1, 1)).max().orElseThrow();
    // Values change with log(state), and hardly at all once less than one case is expected.
    double shift = Math.min(population, 0.5 / theta);
    double fall = -steps * Math.log1p(-theta);
    double gap = Math.min(fall, 0.5 / cellsPerSpread);
    // Chance scatters the chain, and so does splitting it between grid states.
    double scatter = Math.sqrt(fall * gap + Math.expm1(fall) / population);
    double lowest = Math.max(0, Math.floor(population * Math.exp(-fall - 3 * scatter)) - 1);
    double range = Math.log((population + shift) / (lowest + shift));
    int intervals =
        (int)
            Math.min(
                12 + cellsPerSpread * cellsPerSpread / 4,
                Math.max(4, Math.ceil(range * 2 * cellsPerSpread)));
    return StateGrid.geometric(lowest, population, shift, intervals, start, true);
  }
}
