package org.epionset.math.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.Model;

/**
 * Likelihood ratios of quiet seasons, drawn from a model's lattice, which is far quicker than
 * drawing counts.
 */
public final class QuietSeasons {
  private static final int CELLS_PER_SPREAD = 8;

  private QuietSeasons() {}

  public static double[][] draw(Model model, int seasons, int periods, long seed) {
    Lattice lattice = Lattice.of(model, periods + 1, CELLS_PER_SPREAD);
    Outcomes[] outcomes = new Outcomes[lattice.states()];
    Arrays.setAll(outcomes, state -> new Outcomes(lattice, state));
    SplittableRandom random = new SplittableRandom(seed);
    double[][] ratios = new double[seasons][periods];
    for (double[] season : ratios) {
      for (int period = 0, state = lattice.start(); period < periods; period++) {
        int outcome = outcomes[state].at(random.nextDouble());
        season[period] = outcomes[state].ratios[outcome];
        state = lattice.next(state, outcome);
      }
    }
    return ratios;
  }

  /** One state's quantile function, with a guide table to start each search from. */
  private static final class Outcomes {
    private static final int GUIDES = 256;

    final double[] ratios;
    private final double[] cumulative;
    private final int[] guide = new int[GUIDES];

    Outcomes(Lattice lattice, int state) {
      ratios = new double[lattice.outcomes(state)];
      cumulative = new double[ratios.length];
      double sum = 0;
      for (int outcome = 0; outcome < ratios.length; outcome++) {
        double quiet = lattice.probability(state, outcome, 0);
        ratios[outcome] = lattice.probability(state, outcome, 1) / quiet;
        sum += quiet;
        cumulative[outcome] = sum;
      }
      for (int outcome = 0; outcome < ratios.length; outcome++) {
        cumulative[outcome] /= sum;
      }
      for (int i = 1; i < GUIDES; i++) {
        guide[i] = from(guide[i - 1], (double) i / GUIDES);
      }
    }

    int at(double share) {
      return from(guide[(int) (share * GUIDES)], share);
    }

    private int from(int first, double share) {
      int outcome = first;
      while (cumulative[outcome] <= share) {
        outcome++;
      }
      return outcome;
    }
  }
}
