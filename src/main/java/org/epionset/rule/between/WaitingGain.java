package org.epionset.rule.between;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.epionset.model.Lattice;
import org.epionset.model.StateGrid;
import org.epionset.rule.FixedPoint;

/**
 * What waiting adds to the odds s of during against before:
 *
 * <pre>u(s, x) = max(0, q1 - q2 s + F(p2 s + q1, x)),  F(a, x) = p1 E0 u(eta a / p1, Y).</pre>
 *
 * The value s + u is unbounded, but u is at most 1, so outcomes that the quiet law all but never
 * gives take nothing away. Both s and u scale with 1 - rho, so rho is taken to be 0 here.
 */
final class WaitingGain {
  // Of the grid in log a.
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

  /** Each state sees the new values of those below it, which are all that a depleting one needs. */
  private double[] sweep(double[] old) {
    double[] values = old.clone();
    double[] row = new double[points.length];
    for (int state = 0; state < lattice.states(); state++) {
      Arrays.fill(row, 0);
      for (int k = 0; k < lattice.outcomes(state); k++) {
        double quiet = p1 * lattice.probability(state, k, 0);
        if (quiet > 1e-18) {
          double growth = lattice.probability(state, k, 1) / quiet;
          addOutcome(row, quiet, growth, values, lattice.next(state, k) * points.length);
        }
      }
      System.arraycopy(row, 0, values, state * points.length, points.length);
    }
    return values;
  }

  private void addOutcome(double[] row, double weight, double growth, double[] values, int offset) {
    int below = 0;
    for (int i = 0; i < points.length && (1 - p2) * growth * points[i] < 1; i++) {
      double odds = growth * points[i];
      double next = p2 * odds + 1 - p1;
      while (points[below + 1] < next) {
        below++;
      }
      double low = values[offset + below];
      double slope = (values[offset + below + 1] - low) * inverseGaps[below];
      double margin = 1 - p1 - (1 - p2) * odds + low + slope * (next - points[below]);
      if (margin > 0) {
        row[i] += weight * margin;
      }
    }
  }
}
