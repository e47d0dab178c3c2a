package org.epionset.math.rule;

import static org.epionset.math.rule.LogWeights.NOTHING;
import static org.epionset.math.rule.LogWeights.sum;

import org.epionset.math.model.Evidence;

/** The forward filter of the hidden chain before, during, after. Weights are kept as logarithms. */
public final class PhaseFilter {
  /** The entries that it takes at the front of a statistic. */
  public static final int WIDTH = 7;

  private static final int BEFORE = 0;
  private static final int DURING = 1;
  private static final int AFTER = 2;

  // The largest term of DURING's sum over onsets and of AFTER's over ends, each with its step.
  private static final int ONSET_TERM = 3;
  private static final int ONSET_STEP = 4;
  private static final int END_TERM = 5;
  private static final int END_STEP = 6;

  private final TwoChanges prior;
  private final double staysBefore;
  private final double starts;
  private final double startsAndEnds;
  private final double staysDuring;
  private final double ends;

  public PhaseFilter(TwoChanges prior) {
    this.prior = prior;
    staysBefore = Math.log(prior.p1());
    starts = Math.log((1 - prior.p1()) * (1 - prior.rho()));
    startsAndEnds = Math.log((1 - prior.p1()) * prior.rho());
    staysDuring = Math.log(prior.p2());
    ends = Math.log(1 - prior.p2());
  }

  /** Sets the prior weights. After step 0, the watch is for a further wave, so pi is 0. */
  public void start(double[] weights, int step) {
    double pi = step == 0 ? prior.pi() : 0;
    weights[BEFORE] = Math.log(1 - pi);
    weights[DURING] = Math.log(pi * (1 - prior.rho()));
    weights[AFTER] = Math.log(pi * prior.rho());
    weights[ONSET_TERM] = weights[DURING];
    weights[END_TERM] = weights[AFTER];
    weights[ONSET_STEP] = step + 1;
    weights[END_STEP] = step + 1;
  }

  public void update(double[] weights, int step, Evidence evidence) {
    double starting = weights[BEFORE] + starts;
    double ending = sum(weights[BEFORE] + startsAndEnds, weights[DURING] + ends);
    if (starting > weights[ONSET_TERM] + staysDuring) {
      weights[ONSET_STEP] = step;
    }
    if (ending > weights[END_TERM]) {
      weights[END_STEP] = step;
    }
    double f1 = LogWeights.likelihood(evidence, DURING);
    double f2 = LogWeights.likelihood(evidence, AFTER);
    double before = weights[BEFORE] + staysBefore + LogWeights.likelihood(evidence, BEFORE);
    double during = sum(weights[DURING] + staysDuring, starting) + f1;
    double after = sum(weights[AFTER], ending) + f2;
    double largest = Math.max(before, Math.max(during, after));
    weights[BEFORE] = before - largest;
    weights[DURING] = during - largest;
    weights[AFTER] = after - largest;
    weights[ONSET_TERM] = Math.max(weights[ONSET_TERM] + staysDuring, starting) + f1 - largest;
    weights[END_TERM] = Math.max(weights[END_TERM], ending) + f2 - largest;
  }

  /** The odds of during against before. */
  public double odds(double[] weights) {
    return LogWeights.ratio(weights[DURING], weights[BEFORE]);
  }

  /** The likeliest step of the onset, given that the epidemic is on. */
  public int likeliestOnset(double[] weights) {
    return (int) weights[ONSET_STEP];
  }

  /** The likeliest step of the end, given that the epidemic is over. */
  public int likeliestEnd(double[] weights) {
    return (int) weights[END_STEP];
  }

  public Reading read(double[] weights, double statistic, double boundary, int likeliestChange) {
    double total = NOTHING;
    for (int phase = BEFORE; phase <= AFTER; phase++) {
      total = sum(total, weights[phase]);
    }
    return new Reading(
        statistic,
        boundary,
        Math.exp(weights[BEFORE] - total),
        Math.exp(weights[DURING] - total),
        Math.exp(weights[AFTER] - total),
        likeliestChange,
        0,
        0);
  }
}
