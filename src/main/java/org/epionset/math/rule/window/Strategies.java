package org.epionset.math.rule.window;

import java.util.Arrays;
import org.epionset.math.model.StateGrid;

/** For each state, ways to wait, each known by its chance of success under every hypothesis. */
final class Strategies {
  static final int STOP = -1;

  // The cost of starting a loop, in multiplications.
  private static final int OVERHEAD = 12;

  private final Hypotheses hypotheses;
  private final int[] counts;

  // By state, hypothesis and strategy, so that the loops over strategies are vectorised.
  private final double[][][] chances;

  private double[][] byLaw;
  private double[] totals = new double[0];
  private double work;

  Strategies(Hypotheses hypotheses, int states) {
    this.hypotheses = hypotheses;
    counts = new int[states];
    chances = new double[states][hypotheses.lasting()][0];
    byLaw = new double[hypotheses.lawCount()][0];
  }

  /** The multiplications done so far. */
  double work() {
    return work;
  }

  int count(int state) {
    return counts[state];
  }

  void clear() {
    Arrays.fill(counts, 0);
  }

  void add(int state, double[] strategy) {
    int index = counts[state]++;
    for (int i = 0; i < strategy.length; i++) {
      if (index == chances[state][i].length) {
        chances[state][i] = Arrays.copyOf(chances[state][i], 2 * index + 4);
      }
      chances[state][i][index] = strategy[i];
    }
    if (index == totals.length) {
      totals = new double[2 * index + 4];
      byLaw = new double[byLaw.length][totals.length];
    }
  }

  double chance(int state, int strategy, int hypothesis) {
    return chances[state][hypothesis][strategy];
  }

  int best(int state, double[] weights) {
    int count = counts[state];
    Arrays.fill(totals, 0, count, 0);
    for (int i = 0; i < hypotheses.lasting(); i++) {
      addScaled(weights[i], chances[state][i], totals, count);
    }
    work += (hypotheses.lasting() + 2.0) * (count + OVERHEAD);
    return largest(count);
  }

  /** The value of waiting; negative where the state has no strategy yet. */
  double value(int state, double[] weights) {
    return counts[state] == 0 ? -1 : totals[best(state, weights)];
  }

  double value(StateGrid grid, double state, double[] weights) {
    double position = grid.position(state);
    int below = (int) position;
    double value = value(below, weights);
    return position == below
        ? value
        : value + (position - below) * (value(below + 1, weights) - value);
  }

  /**
   * The value of waiting one step and then doing what is best.
   *
   * @param choices receives, for each outcome, STOP or the best strategy of the next state
   */
  double lookAhead(double[] predicted, Outcomes outcomes, int[] choices) {
    double[] stopping = new double[byLaw.length];
    for (int i = 0; i < predicted.length; i++) {
      stopping[hypotheses.law(i)] += predicted[i] * hypotheses.success(i);
    }
    double sum = 0;
    for (int k = 0; k < outcomes.size(); k++) {
      int state = outcomes.next[k];
      int count = counts[state];
      if (k == 0 || state != outcomes.next[k - 1]) {
        sumByLaw(state, predicted);
      }
      double stop = 0;
      Arrays.fill(totals, 0, count, 0);
      for (int law = 0; law < byLaw.length; law++) {
        stop += outcomes.probabilities[k][law] * stopping[law];
        addScaled(outcomes.probabilities[k][law], byLaw[law], totals, count);
      }
      int best = largest(count);
      choices[k] = totals[best] >= stop ? best : STOP;
      sum += Math.max(stop, totals[best]);
      work += (byLaw.length + 2.0) * (count + OVERHEAD);
    }
    return sum;
  }

  /** Sums the hypotheses of each law once, since an outcome multiplies them all by one factor. */
  private void sumByLaw(int state, double[] predicted) {
    for (double[] sums : byLaw) {
      Arrays.fill(sums, 0, counts[state], 0);
    }
    for (int i = 0; i < hypotheses.lasting(); i++) {
      addScaled(predicted[i], chances[state][i], byLaw[hypotheses.law(i)], counts[state]);
    }
    work += (double) (hypotheses.lasting() + byLaw.length) * (counts[state] + OVERHEAD);
  }

  private int largest(int count) {
    int best = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int strategy = 0; strategy < count; strategy++) {
      if (totals[strategy] > largest) {
        largest = totals[strategy];
        best = strategy;
      }
    }
    return best;
  }

  private static void addScaled(double weight, double[] values, double[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += weight * values[i];
    }
  }
}
