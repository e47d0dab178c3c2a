package org.epionset.math.rule.quickest;

import java.util.List;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.Model;
import org.epionset.math.model.StateGrid;

/** One model and prior on one grid, ready to be solved for any lambda. */
final class Solver {
  private static final double FINEST_SPACING = 1e-4;

  // About the range of log R that a grid spans.
  private static final double LOG_RANGE = 8;

  // The grid's spacing is chosen for at most this horizon, so a longer season is no coarser.
  private static final int TYPICAL_HORIZON = 34;

  private final StateGrid grid;
  private final BackwardInduction backward;
  private final ForwardPass forward;

  /**
   * How fine the grids are.
   *
   * @param operations the work that one pass may take; a small chain gets a fine grid for it
   * @param widestSpacing in log R, whatever the work
   */
  record Resolution(int cellsPerSpread, double operations, double widestSpacing) {}

  Solver(Model model, Prior prior, Resolution resolution) {
    Lattice lattice = Lattice.of(model, prior.horizon(), resolution.cellsPerSpread());
    List<Transitions> transitions = Transitions.of(lattice);
    // Each state costs about as much as eight outcomes.
    double outcomes =
        8.0 * lattice.states() + transitions.stream().mapToInt(each -> each.ratio.length).sum();
    double affordable =
        LOG_RANGE * outcomes * Math.min(prior.horizon(), TYPICAL_HORIZON) / resolution.operations();
    double spacing = Math.max(FINEST_SPACING, Math.min(resolution.widestSpacing(), affordable));
    grid = lattice.grid();
    backward = new BackwardInduction(prior, lattice.states(), transitions, spacing);
    forward = new ForwardPass(prior, lattice.states(), lattice.start(), transitions, spacing);
  }

  StateGrid grid() {
    return grid;
  }

  SolvedBoundary solve(double lambda) {
    float[] boundary = backward.boundary(lambda);
    return new SolvedBoundary(lambda, boundary, forward.measure(boundary));
  }

  /** The optimal boundary for one lambda. */
  static final class SolvedBoundary {
    final double lambda;
    final float[] boundary;
    final Performance performance;

    private SolvedBoundary(double lambda, float[] boundary, Performance performance) {
      this.lambda = lambda;
      this.boundary = boundary;
      this.performance = performance;
    }
  }
}
