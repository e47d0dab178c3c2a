package org.epionset.math.rule.stationary;

import java.util.Arrays;

/**
 * The pair (state, R) under the quiet law, on a grid that is even in the state and in log R. One
 * step takes R to eta (1 + R), which in logs is a move to log(1 + R) and then a shift by log eta.
 */
final class QuietChain {
  static final double SPACING = 0.25;

  // The grid starts at R = exp(-3). Below that, 1 + R is as good as 1.
  private static final int POINTS_BELOW_ONE = 12;

  // Observations are z = 3 sinh(t) for even t: dense in the middle, and from -9 to 50 in all.
  private static final int NODES = 60;
  private static final double FIRST_NODE = -1.8;
  private static final double NODE_SPACING = 0.09;

  private final int states;
  private final int startState;
  private final Move[][] moves;

  /**
   * A transition that ends between the states to and to + 1, and the shifts shift and shift + 1.
   */
  private record Move(
      double probability, int to, double stateShare, int shift, double shiftShare) {}

  QuietChain(MarkovPair laws, int states) {
    this.states = states;
    double lowest = laws.lowestState();
    double width = (laws.highestState() - lowest) / (states - 1);
    startState = (int) Math.round(-lowest / width);
    double[] z = new double[NODES];
    double[] mass = new double[NODES];
    double total = 0;
    for (int k = 0; k < NODES; k++) {
      double t = FIRST_NODE + k * NODE_SPACING;
      z[k] = 3 * StrictMath.sinh(t);
      mass[k] = laws.quietDensity(z[k]) * StrictMath.cosh(t);
      total += mass[k];
    }
    moves = new Move[states][NODES];
    for (int from = 0; from < states; from++) {
      double state = lowest + from * width;
      for (int k = 0; k < NODES; k++) {
        double place = (laws.nextState(state, z[k]) - lowest) / width;
        place = Math.max(0, Math.min(states - 1, place));
        int to = Math.min(states - 2, (int) place);
        double steps = laws.logRatio(state, z[k]) / SPACING;
        int shift = (int) Math.floor(steps);
        moves[from][k] = new Move(mass[k] / total, to, place - to, shift, share(steps - shift));
      }
    }
  }

  int states() {
    return states;
  }

  int startState() {
    return startState;
  }

  /** The values of R on a grid that reaches past the largest. */
  static double[] statistics(double largest) {
    int points = POINTS_BELOW_ONE + 3 + (int) (StrictMath.log1p(largest) / SPACING);
    double[] r = new double[points];
    Arrays.setAll(r, i -> StrictMath.exp((i - POINTS_BELOW_ONE) * SPACING));
    return r;
  }

  /** Where each 1 + R lies on the grid, counted in points from R = 1. */
  static double[] placesAfterAddingOne(double[] r) {
    double[] places = new double[r.length];
    for (int i = 0; i < r.length; i++) {
      double steps = StrictMath.log1p(r[i]) / SPACING;
      places[i] = Math.floor(steps) + share(steps - Math.floor(steps));
    }
    return places;
  }

  /** E0 f(state', R') from each grid point. Beyond the grid, f keeps its value at the edge. */
  double[][] expect(double[][] f, double[] places) {
    int points = places.length;
    double[][] result = new double[states][points];
    double[] mean = new double[points - POINTS_BELOW_ONE + 1];
    for (int from = 0; from < states; from++) {
      Arrays.fill(mean, 0);
      for (Move move : moves[from]) {
        add(move, f[move.to], f[move.to + 1], mean);
      }
      for (int i = 0; i < points; i++) {
        int below = (int) places[i];
        result[from][i] = mean[below] + (places[i] - below) * (mean[below + 1] - mean[below]);
      }
    }
    return result;
  }

  private static void add(Move move, double[] lower, double[] upper, double[] mean) {
    double lowerWeight = move.probability * (1 - move.stateShare);
    double upperWeight = move.probability * move.stateShare;
    double previous = 0;
    for (int j = -1; j < mean.length; j++) {
      int i = Math.max(0, Math.min(lower.length - 1, POINTS_BELOW_ONE + j + move.shift + 1));
      double next = lowerWeight * lower[i] + upperWeight * upper[i];
      if (j >= 0) {
        mean[j] += previous + move.shiftShare * (next - previous);
      }
      previous = next;
    }
  }

  /** Interpolation is linear in R, not in log R, which keeps E0 eta = 1. */
  private static double share(double fractionOfStep) {
    return StrictMath.expm1(fractionOfStep * SPACING) / StrictMath.expm1(SPACING);
  }
}
