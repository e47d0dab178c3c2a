package org.epionset.math.rule.between;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/**
 * The rule "between" for independent normal scores, whose mean is the effect between two changes
 * and 0 outside them. Where the first change is rare, the odds of during against before are its
 * chance in one step times a statistic of the Roberts kind,
 *
 * <pre>s' = eta (1 + persistence s),  eta = exp(effect z - effect^2 / 2).</pre>
 *
 * The scores have no state, so the best rule alarms once s reaches a constant.
 *
 * @param persistence the chance that the second change does not come in a step
 * @param quietSpread the standard deviation of quiet scores, for which false alarms are counted
 */
public record ShiftedScores(double effect, double persistence, double quietSpread) {
  // The grid in log s starts where 1 + s hardly differs from 1.
  private static final double LOWEST = -6;
  private static final int CELLS = 48;

  // The quiet chain forgets its start in a few steps.
  private static final int SWEEPS = 12;

  /** The statistic after a score. */
  public double next(double statistic, double score) {
    // The cap is far above any boundary, and keeps the statistic finite as a float.
    double logRatio = Math.min(50, effect * (score - effect / 2));
    return StrictMath.exp(logRatio) * (1 + persistence * statistic);
  }

  /** The boundary at which so many quiet steps have an alarm with chance alpha. */
  public double boundary(double alpha, int steps) {
    double target = StrictMath.log(-StrictMath.expm1(StrictMath.log1p(-alpha) / steps));
    return StrictMath.exp(
        new BrentSolver(1e-4).solve(100, x -> StrictMath.log(hazard(x)) - target, -2, 30));
  }

  /** P0(alarm in the next step | none so far), long after the start, by the chain of log s. */
  private double hazard(double logBoundary) {
    double width = (logBoundary - LOWEST) / CELLS;
    double spread = effect * quietSpread;
    double[] alarms = new double[CELLS];
    double[][] moves = new double[CELLS][CELLS];
    for (int from = 0; from < CELLS; from++) {
      double centre = StrictMath.log(next(StrictMath.exp(LOWEST + (from + 0.5) * width), 0));
      alarms[from] = Erf.erfc((logBoundary - centre) / (spread * Math.sqrt(2))) / 2;
      // The lowest cell also takes all that falls under the grid.
      moves[from][0] = 1 - alarms[from];
      for (int to = 1; to < CELLS; to++) {
        double z = (LOWEST + (to + 0.5) * width - centre) / spread;
        moves[from][to] = width * StrictMath.exp(-z * z / 2) / (spread * Math.sqrt(2 * Math.PI));
        moves[from][0] -= moves[from][to];
      }
    }
    double[] law = new double[CELLS];
    law[0] = 1;
    double hazard = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double total = Arrays.stream(law).sum();
      double[] later = new double[CELLS];
      hazard = 0;
      for (int from = 0; from < CELLS; from++) {
        double mass = law[from] / total;
        hazard += mass * alarms[from];
        for (int to = 0; to < CELLS; to++) {
          later[to] += mass * moves[from][to];
        }
      }
      law = later;
    }
    return hazard;
  }
}
