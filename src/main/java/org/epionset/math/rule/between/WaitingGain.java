package org.epionset.math.rule.between;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.FixedPoint;

/**
 * What waiting adds to the odds s of during against before:
 *
 * <pre>u(s, x) = max(0, q1 - q2 s + F(p2 s + q1, x)),  F(a, x) = p1 E0 u(eta a / p1, Y).</pre>
 *
 * The value s + u is unbounded, but u is at most 1, so outcomes that the quiet law all but never
 * gives take nothing away. Both s and u scale with 1 - rho, so rho is taken to be 0 here.
 */
final class WaitingGain {
  // The grid in log a is no coarser than this, and has at most this many points.
  private static final double WIDEST_SPACING = 0.1;
  private static final int MOST_POINTS = 4000;

  private final Lattice lattice;
  private final double p1;
  private final double p2;
  private final double[] points;
  private final double[] inverseGaps;
  private final StateGrid grid;

  // F at each point, state by state.
  private final double[] later;

  /** The grid is as fine as so many operations in one sweep allow. */
  WaitingGain(Lattice lattice, double p1, double p2, double operations) {
    this.lattice = lattice;
    this.p1 = p1;
    this.p2 = p2;
    // Waiting never pays once s is above 1 / q2.
    double range = Math.log(2 + p2 / ((1 - p1) * (1 - p2)));
    int outcomes = IntStream.range(0, lattice.states()).map(lattice::outcomes).sum();
    int size =
        2 + (int) Math.max(range / WIDEST_SPACING, Math.min(MOST_POINTS, operations / outcomes));
    points = new double[size];
    Arrays.setAll(points, i -> (1 - p1) * Math.exp(range * i / (size - 1)));
    inverseGaps = new double[size - 1];
    Arrays.setAll(inverseGaps, i -> 1 / (points[i + 1] - points[i]));
    grid = StateGrid.of(points);
    later = FixedPoint.of(this::sweep, new double[lattice.states() * size], p1);
  }

  double at(int state, double odds) {
    return Math.max(0, margin(state, odds));
  }

  /** The odds from which waiting adds nothing. */
  double boundary(int state) {
    return new BrentSolver(1e-9, 1e-12).solve(500, s -> margin(state, s), 0, 2 / (1 - p2));
  }

  private double margin(int state, double odds) {
    double position = grid.position(p2 * odds + 1 - p1);
    int below = Math.min((int) position, points.length - 2);
    int at = state * points.length + below;
    return 1 - p1 - (1 - p2) * odds + later[at] + (position - below) * (later[at + 1] - later[at]);
  }

  /**
   * One sweep of the fixed-point iteration. It runs up the states and down the odds, against their
   * drift, so that most points use values that this sweep has already updated.
   */
  private double[] sweep(double[] old) {
    double[] values = old.clone();
    for (int state = 0; state < lattice.states(); state++) {
      sweep(state, values);
    }
    return values;
  }

  private void sweep(int state, double[] values) {
    int outcomes = lattice.outcomes(state);
    double[] quiet = new double[outcomes];
    double[] growth = new double[outcomes];
    int[] offsets = new int[outcomes];
    for (int k = 0; k < outcomes; k++) {
      quiet[k] = p1 * lattice.probability(state, k, 0);
      growth[k] = quiet[k] > 0 ? lattice.probability(state, k, 1) / quiet[k] : Double.MAX_VALUE;
      offsets[k] = lattice.next(state, k) * points.length;
    }
    // For each outcome, the grid point below where it leads.
    int[] below = new int[outcomes];
    Arrays.fill(below, points.length - 2);
    for (int i = points.length - 1; i >= 0; i--) {
      double sum = 0;
      for (int k = 0; k < outcomes; k++) {
        double odds = growth[k] * points[i];
        if ((1 - p2) * odds < 1) {
          double next = p2 * odds + points[0];
          while (points[below[k]] > next) {
            below[k]--;
          }
          int at = offsets[k] + below[k];
          double share = (next - points[below[k]]) * inverseGaps[below[k]];
          double margin =
              1 - p1 - (1 - p2) * odds + values[at] + share * (values[at + 1] - values[at]);
          sum += margin > 0 ? quiet[k] * margin : 0;
        }
      }
      values[state * points.length + i] = sum;
    }
  }
}
