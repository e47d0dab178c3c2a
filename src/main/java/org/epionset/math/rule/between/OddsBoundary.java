package org.epionset.math.rule.between;

import org.epionset.math.model.Evidence;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.PhaseFilter;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.ValueTable;

/** Alarms once the odds of during against before reach a boundary, stored for each state. */
final class OddsBoundary implements ValueTable {
  // 1 while an alarm that the prior alone calls for waits for a usable count.
  private static final int OWED = PhaseFilter.WIDTH;

  private final PhaseFilter filter;
  private final StateGrid grid;
  private final float[] boundary;
  private final Signal opening;

  OddsBoundary(TwoChanges prior, StateGrid grid, float[] boundary, double start) {
    filter = new PhaseFilter(prior);
    this.grid = grid;
    this.boundary = boundary;
    double during = prior.pi() * (1 - prior.rho());
    boolean atOnce = during > (1 - prior.pi()) * grid.interpolate(boundary, 0, start);
    opening = atOnce ? Signal.ONSET : Signal.NONE;
  }

  @Override
  public int width() {
    return OWED + 1;
  }

  @Override
  public Signal opening() {
    return opening;
  }

  @Override
  public void start(double[] statistic, int step) {
    filter.start(statistic, step);
    statistic[OWED] = step == 0 && opening == Signal.ONSET ? 1 : 0;
  }

  @Override
  public Signal update(double[] statistic, int step, Evidence evidence) {
    filter.update(statistic, step, evidence);
    if (!evidence.mayAlarm()) {
      return Signal.NONE;
    }
    boolean owed = statistic[OWED] == 1;
    statistic[OWED] = 0;
    return owed || filter.odds(statistic) > grid.interpolate(boundary, 0, evidence.state())
        ? Signal.ONSET
        : Signal.NONE;
  }

  @Override
  public Reading read(double[] statistic, int step, double state) {
    return filter.read(
        statistic,
        filter.odds(statistic),
        grid.interpolate(boundary, 0, state),
        filter.likeliestOnset(statistic));
  }

  @Override
  public float[] values() {
    return TableValues.pack(grid, boundary);
  }
}
