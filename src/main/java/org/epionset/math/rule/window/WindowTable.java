package org.epionset.math.rule.window;

import static org.epionset.math.rule.LogWeights.NOTHING;
import static org.epionset.math.rule.LogWeights.likelihood;
import static org.epionset.math.rule.LogWeights.sum;

import java.util.Arrays;
import java.util.List;
import org.epionset.math.model.Evidence;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.ValueTable;

/**
 * Alarms once the chance of success now exceeds that of waiting, both given that the window has not
 * passed. The statistic begins with the logarithms of the {@link Hypotheses}' weights.
 */
final class WindowTable implements ValueTable {
  private final Hypotheses hypotheses;
  private final List<Pair> pairs;
  private final WaitingValue waiting;
  private final boolean opens;

  // The log weight of each pair having changed at any step.
  private final int changed;

  // For each law during, the log weight of its likeliest change step; then those steps.
  private final int likeliestTerm;
  private final int likeliestStep;

  // 1 while an alarm that the prior alone calls for waits for a usable count.
  private final int owed;

  WindowTable(Hypotheses hypotheses, WaitingValue waiting, double start) {
    this.hypotheses = hypotheses;
    this.waiting = waiting;
    pairs = hypotheses.pairs();
    opens = opens(hypotheses, waiting, start);
    changed = hypotheses.size();
    likeliestTerm = changed + pairs.size();
    likeliestStep = likeliestTerm + hypotheses.duringCount();
    owed = likeliestStep + hypotheses.duringCount();
  }

  static boolean opens(Hypotheses hypotheses, WaitingValue waiting, double start) {
    double[] prior = hypotheses.prior(false);
    return hypotheses.mayOpen() && hypotheses.success(prior) > waiting.boundary(start, prior);
  }

  @Override
  public int width() {
    return owed + 1;
  }

  @Override
  public Signal opening() {
    return opens ? Signal.ONSET : Signal.NONE;
  }

  @Override
  public void start(double[] statistic, int step) {
    double[] prior = hypotheses.prior(step > 0);
    for (int i = 0; i < prior.length; i++) {
      statistic[i] = Math.log(prior[i]);
    }
    for (int i = 0; i < pairs.size(); i++) {
      statistic[changed + i] = Math.log((step > 0 ? 0 : hypotheses.atom()) * pairs.get(i).weight());
    }
    for (int law = 0; law < hypotheses.duringCount(); law++) {
      statistic[likeliestTerm + law] = statistic[hypotheses.changed(0, law)];
      statistic[likeliestStep + law] = step + 1;
    }
    statistic[owed] = step == 0 && opens ? 1 : 0;
  }

  @Override
  public Signal update(double[] statistic, int step, Evidence evidence) {
    predict(statistic, step);
    weigh(statistic, evidence);
    if (!evidence.mayAlarm()) {
      return Signal.NONE;
    }
    boolean due = statistic[owed] == 1;
    statistic[owed] = 0;
    double[] weights = weights(statistic);
    return due || hypotheses.success(weights) > waiting.boundary(evidence.state(), weights)
        ? Signal.ONSET
        : Signal.NONE;
  }

  @Override
  public Reading read(double[] statistic, int step, double state) {
    double before = 0;
    double during = 0;
    Pair likeliest = pairs.get(0);
    double largest = 0;
    for (int i = 0; i < pairs.size(); i++) {
      double quiet = Math.exp(statistic[i]);
      double begun = Math.exp(statistic[changed + i]);
      before += quiet;
      during += begun;
      if (quiet + begun > largest) {
        largest = quiet + begun;
        likeliest = pairs.get(i);
      }
    }
    double[] weights = weights(statistic);
    return new Reading(
        hypotheses.success(weights),
        waiting.boundary(state, weights),
        before / (before + during),
        during / (before + during),
        0,
        (int) statistic[likeliestStep + likeliest.during()],
        likeliest.before(),
        likeliest.during());
  }

  @Override
  public float[] values() {
    return waiting.values();
  }

  private void predict(double[] statistic, int step) {
    int laws = hypotheses.duringCount();
    int newest = hypotheses.changed(0, 0);
    System.arraycopy(statistic, newest, statistic, newest + laws, hypotheses.late() * laws);
    Arrays.fill(statistic, newest, newest + laws, NOTHING);
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      double changing = statistic[i] + Math.log(pair.hazard(step == 1));
      statistic[i] += Math.log(1 - pair.hazard(step == 1));
      statistic[changed + i] = sum(statistic[changed + i], changing);
      statistic[newest + pair.during()] = sum(statistic[newest + pair.during()], changing);
    }
    for (int law = 0; law < laws; law++) {
      if (statistic[newest + law] > statistic[likeliestTerm + law]) {
        statistic[likeliestTerm + law] = statistic[newest + law];
        statistic[likeliestStep + law] = step;
      }
    }
  }

  private void weigh(double[] statistic, Evidence evidence) {
    double largest = NOTHING;
    for (int i = 0; i < likeliestStep; i++) {
      // The entries after the hypotheses all follow a change, and cycle through the laws during.
      int like = i < changed ? i : hypotheses.changed(0, (i - changed) % hypotheses.duringCount());
      statistic[i] += likelihood(evidence, hypotheses.law(like));
      largest = Math.max(largest, statistic[i]);
    }
    for (int i = 0; i < likeliestStep; i++) {
      statistic[i] -= largest;
    }
  }

  /** The hypotheses' weights, scaled to a sum of 1. All are 0 if none is still possible. */
  private double[] weights(double[] statistic) {
    double[] weights = new double[hypotheses.size()];
    double largest = NOTHING;
    for (int i = 0; i < weights.length; i++) {
      largest = Math.max(largest, statistic[i]);
    }
    if (largest > NOTHING) {
      double total = 0;
      for (int i = 0; i < weights.length; i++) {
        weights[i] = Math.exp(statistic[i] - largest);
        total += weights[i];
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] /= total;
      }
    }
    return weights;
  }
}
