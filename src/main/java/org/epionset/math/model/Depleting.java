package org.epionset.math.model;

import java.util.List;
import java.util.stream.IntStream;

/** A family whose state is the susceptible count, which falls by each period's cases. */
public interface Depleting extends Family {
  int population();

  @Override
  default double start(Law before) {
    return population();
  }

  @Override
  default double next(double state, double count, double exposure) {
    return Math.max(0, state - count);
  }

  @Override
  default double[] states(List<Law> laws, double start, int steps, int cellsPerSpread) {
    int population = population();
    // A small population has every state listed.
    if (population <= 256) {
      return IntStream.rangeClosed(0, population).asDoubleStream().toArray();
    }
    double theta = laws.stream().mapToDouble(law -> law.expected(1, 1)).max().orElseThrow();
    // Values change with log(state), and hardly at all once less than one case is expected.
    double shift = Math.min(population, 0.5 / theta);
    double fall = -steps * Math.log1p(-theta);
    double gap = Math.min(fall, 0.5 / cellsPerSpread);
    // The standard deviation of the last log state, from chance and from the grid's rounding.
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
