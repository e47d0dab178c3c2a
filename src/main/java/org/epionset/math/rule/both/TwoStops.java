package org.epionset.math.rule.both;

import static org.epionset.math.rule.LogWeights.likelihood;

import org.epionset.math.model.Evidence;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.LogWeights;
import org.epionset.math.rule.PhaseFilter;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.ValueTable;

/**
 * Stores B for each state and then D, as {@link Both} defines them. Only a change at this very step
 * can still be named exactly, so each test looks at the last count alone.
 */
final class TwoStops implements ValueTable {
  // How many of the two changes have been named.
  private static final int NAMED = PhaseFilter.WIDTH;

  // 1 while a signal that the prior alone calls for waits for a usable count.
  private static final int OWED = NAMED + 1;

  // The last step's test, and 1 if it was a test for the end.
  private static final int TESTED = NAMED + 2;
  private static final int TESTED_END = NAMED + 3;

  private final TwoChanges prior;
  private final PhaseFilter filter;
  private final StateGrid grid;
  private final float[] chances;
  private final Signal opening;

  TwoStops(TwoChanges prior, StateGrid grid, float[] chances, double start) {
    this.prior = prior;
    filter = new PhaseFilter(prior);
    this.grid = grid;
    this.chances = chances;
    double onsetAlone = (1 - prior.rho()) * during(start);
    if (prior.pi() * Math.max(prior.rho(), onsetAlone) > (1 - prior.pi()) * before(start)) {
      opening = prior.rho() > onsetAlone ? Signal.ONSET_AND_END : Signal.ONSET;
    } else {
      opening = Signal.NONE;
    }
  }

  @Override
  public int width() {
    return TESTED_END + 1;
  }

  @Override
  public boolean signalsEnd() {
    return true;
  }

  @Override
  public Signal opening() {
    return opening;
  }

  @Override
  public void start(double[] statistic, int step) {
    filter.start(statistic, step);
    statistic[NAMED] = 0;
    statistic[OWED] = step == 0 && opening != Signal.NONE ? 1 : 0;
    statistic[TESTED] = 0;
    statistic[TESTED_END] = 0;
  }

  @Override
  public Signal update(double[] statistic, int step, Evidence evidence) {
    filter.update(statistic, step, evidence);
    Signal signal =
        statistic[NAMED] == 0 ? testOnset(statistic, evidence) : testEnd(statistic, evidence);
    if (!evidence.mayAlarm() || signal == Signal.NONE || statistic[NAMED] == 2) {
      return Signal.NONE;
    }
    statistic[OWED] = 0;
    statistic[NAMED] = signal == Signal.ONSET ? 1 : 2;
    return signal;
  }

  @Override
  public Reading read(double[] statistic, int step, double state) {
    return statistic[TESTED_END] == 1
        ? filter.read(statistic, statistic[TESTED], during(state), filter.likeliestEnd(statistic))
        : filter.read(
            statistic, statistic[TESTED], before(state), filter.likeliestOnset(statistic));
  }

  @Override
  public float[] values() {
    return TableValues.pack(grid, chances);
  }

  private Signal testOnset(double[] statistic, Evidence evidence) {
    double q1 = 1 - prior.p1();
    double together = Math.log(q1 * prior.rho()) + likelihood(evidence, 2);
    double alone =
        Math.log(q1 * (1 - prior.rho()) * during(evidence.state())) + likelihood(evidence, 1);
    statistic[TESTED] =
        LogWeights.ratio(Math.max(together, alone), Math.log(prior.p1()) + likelihood(evidence, 0));
    if (statistic[OWED] == 1) {
      return endOdds(evidence) > during(evidence.state()) ? Signal.ONSET_AND_END : opening;
    }
    if (statistic[TESTED] > before(evidence.state())) {
      return together > alone ? Signal.ONSET_AND_END : Signal.ONSET;
    }
    return Signal.NONE;
  }

  private Signal testEnd(double[] statistic, Evidence evidence) {
    statistic[TESTED] = endOdds(evidence);
    statistic[TESTED_END] = 1;
    return statistic[TESTED] > during(evidence.state()) ? Signal.END : Signal.NONE;
  }

  private double endOdds(Evidence evidence) {
    return LogWeights.ratio(
        Math.log(1 - prior.p2()) + likelihood(evidence, 2),
        Math.log(prior.p2()) + likelihood(evidence, 1));
  }

  private double before(double state) {
    return grid.interpolate(chances, 0, state);
  }

  private double during(double state) {
    return grid.interpolate(chances, grid.size(), state);
  }
}
