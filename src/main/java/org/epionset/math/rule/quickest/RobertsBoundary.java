package org.epionset.math.rule.quickest;

import org.epionset.math.model.Evidence;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.ValueTable;

/** Alarms once the Roberts statistic R_n = eta_n R_n-1 + pi_n reaches b_n(X_n). */
final class RobertsBoundary implements ValueTable {
  // Far above any boundary, and small enough that the next likelihood ratio cannot overflow it.
  private static final double CEILING = 1e100;

  private static final int ROBERTS = 0;

  // The largest term of R_n's sum over change points, and the step at which that change acts.
  private static final int LARGEST_TERM = 1;
  private static final int LIKELIEST = 2;

  // 1 while an alarm that the prior alone calls for awaits a period that may raise it.
  private static final int OWED = 3;

  private final Prior prior;
  private final StateGrid grid;
  private final float[] boundary;
  private final Signal opening;

  RobertsBoundary(Prior prior, StateGrid grid, float[] boundary, double start) {
    this.prior = prior;
    this.grid = grid;
    this.boundary = boundary;
    opening = prior.mass(0) >= boundaryAt(0, start) ? Signal.ONSET : Signal.NONE;
  }

  @Override
  public int width() {
    return 4;
  }

  @Override
  public Signal opening() {
    return opening;
  }

  @Override
  public void start(double[] statistic, int step) {
    statistic[ROBERTS] = prior.mass(step);
    statistic[LARGEST_TERM] = 0;
    statistic[LIKELIEST] = step + 1;
    statistic[OWED] = step == 0 && opening == Signal.ONSET ? 1 : 0;
  }

  @Override
  public Signal update(double[] statistic, int step, Evidence evidence) {
    double eta = evidence.ratio(1, 0);
    statistic[ROBERTS] = Math.min(CEILING, eta * statistic[ROBERTS] + prior.mass(step));
    if (prior.mass(step - 1) > statistic[LARGEST_TERM]) {
      statistic[LARGEST_TERM] = prior.mass(step - 1);
      statistic[LIKELIEST] = step;
    }
    statistic[LARGEST_TERM] = Math.min(CEILING, eta * statistic[LARGEST_TERM]);
    boolean reached =
        step < prior.horizon() && statistic[ROBERTS] >= boundaryAt(step, evidence.state());
    return (reached || statistic[OWED] > 0) && evidence.mayAlarm() ? Signal.ONSET : Signal.NONE;
  }

  @Override
  public Reading read(double[] statistic, int step, double state) {
    double roberts = statistic[ROBERTS];
    // P(nu < n) = (R_n - pi_n) / (R_n + tail_n). The term pi_n is a change that acts from step n +
    // 1.
    double changed =
        roberts == 0 ? 0 : Math.max(0, roberts - prior.mass(step)) / (roberts + prior.tail(step));
    double limit = boundaryAt(Math.min(step, prior.horizon() - 1), state);
    return new Reading(roberts, limit, 1 - changed, changed, 0, (int) statistic[LIKELIEST], 0, 0);
  }

  @Override
  public float[] values() {
    return TableValues.pack(grid, boundary);
  }

  private double boundaryAt(int step, double state) {
    return grid.interpolate(boundary, step * grid.size(), state);
  }
}
