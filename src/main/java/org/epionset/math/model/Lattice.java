package org.epionset.math.model;

import java.util.Arrays;
import java.util.List;

/**
 * A model as a finite chain, which is all that a solver sees. Each state has a list of outcomes; an
 * outcome has a next state and a probability under each law. A count that leads between two grid
 * states becomes two outcomes, so that the mean next state is kept.
 */
public final class Lattice {
  private final StateGrid grid;
  private final int start;
  private final int[][] next;
  private final double[][][] probabilities;

  private Lattice(StateGrid grid, int start, int[][] next, double[][][] probabilities) {
    this.grid = grid;
    this.start = start;
    this.next = next;
    this.probabilities = probabilities;
  }

  /**
   * Cuts the model into cells.
   *
   * @param steps how far from the start the chain is followed
   * @param cellsPerSpread outcomes per standard deviation: 4 is coarse, 16 is fine
   */
  public static Lattice of(Model model, int steps, int cellsPerSpread) {
    double[] states = model.family().states(model.laws(), model.start(), steps, cellsPerSpread);
    return over(model, states, StateGrid.of(states), cellsPerSpread);
  }

  /** The outcomes of one state, numbered 0, that need not be on the grid to which they lead. */
  public static Lattice from(Model model, double state, StateGrid grid, int cellsPerSpread) {
    return over(model, new double[] {state}, grid, cellsPerSpread);
  }

  private static Lattice over(Model model, double[] states, StateGrid grid, int cellsPerSpread) {
    Family family = model.family();
    List<Law> laws = model.laws();
    int[][] next = new int[states.length][];
    double[][][] probabilities = new double[states.length][laws.size()][];
    for (int state = 0; state < states.length; state++) {
      Quadrature quadrature = family.quadrature(laws, states[state], cellsPerSpread);
      int[] targets = new int[2 * quadrature.counts.length];
      double[][] weights = new double[laws.size()][targets.length];
      int size = 0;
      for (int k = 0; k < quadrature.counts.length; k++) {
        double position =
            grid.position(
                family.next(states[state], quadrature.counts[k], family.nominalExposure()));
        for (int target = (int) position; target < position + 1; target++) {
          for (int law = 0; law < laws.size(); law++) {
            weights[law][size] =
                (1 - Math.abs(position - target)) * quadrature.probabilities[law][k];
          }
          targets[size++] = target;
          if (target >= position) {
            break;
          }
        }
      }
      next[state] = Arrays.copyOf(targets, size);
      for (int law = 0; law < laws.size(); law++) {
        probabilities[state][law] = Arrays.copyOf(weights[law], size);
      }
    }
    return new Lattice(grid, (int) grid.position(model.start()), next, probabilities);
  }

  public StateGrid grid() {
    return grid;
  }

  public int states() {
    return next.length;
  }

  public int start() {
    return start;
  }

  public int outcomes(int state) {
    return next[state].length;
  }

  public int next(int state, int outcome) {
    return next[state][outcome];
  }

  /** The outcome's probability, which may be 0. Laws are numbered as in {@link Model#laws}. */
  public double probability(int state, int outcome, int law) {
    return probabilities[state][law][outcome];
  }
}
