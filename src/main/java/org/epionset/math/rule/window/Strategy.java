package org.epionset.math.rule.window;

import java.util.Arrays;
import java.util.List;
import org.epionset.math.rule.FixedPoint;

/**
 * A way to wait: see one more count, then stop or go on with another strategy, as the count says.
 */
final class Strategy {
  /** The weights that the strategy is made for. */
  final Sample sample;

  /** The chance of success under each hypothesis. */
  final double[] chances;

  private final Hypotheses hypotheses;

  // Under each law, the probability of stopping and of passing to each successor.
  private final double[] stopping;
  private Strategy[] successors = new Strategy[0];
  private double[][] passing = new double[0][];

  private int number;

  Strategy(Hypotheses hypotheses, Sample sample) {
    this.hypotheses = hypotheses;
    this.sample = sample;
    chances = new double[hypotheses.lasting()];
    stopping = new double[hypotheses.lawCount()];
  }

  /**
   * Adopts the choices of {@link Strategies#lookAhead}, which number the strategies of each state.
   */
  void follow(Outcomes outcomes, int[] choices, List<List<Strategy>> byState) {
    Strategy[] distinct = new Strategy[outcomes.size()];
    double[][] probabilities = new double[distinct.length][];
    int count = 0;
    Arrays.fill(stopping, 0);
    for (int k = 0; k < outcomes.size(); k++) {
      double[] sums = stopping;
      if (choices[k] != Strategies.STOP) {
        Strategy successor = byState.get(outcomes.next[k]).get(choices[k]);
        // Outcomes come in order of their counts, so those with one successor are neighbours.
        if (count == 0 || !distinct[count - 1].equals(successor)) {
          distinct[count] = successor;
          probabilities[count++] = new double[stopping.length];
        }
        sums = probabilities[count - 1];
      }
      for (int law = 0; law < sums.length; law++) {
        sums[law] += outcomes.probabilities[k][law];
      }
    }
    successors = Arrays.copyOf(distinct, count);
    passing = Arrays.copyOf(probabilities, count);
  }

  /** The chances that follow from those that the successors have now. */
  double[] oneStep() {
    double[] stepped = new double[chances.length];
    for (int i = hypotheses.pairs().size(); i < chances.length; i++) {
      stepped[i] = afterCount(i + hypotheses.duringCount());
    }
    for (int i = 0; i < hypotheses.pairs().size(); i++) {
      Pair pair = hypotheses.pairs().get(i);
      stepped[i] =
          pair.p() * afterCount(i)
              + (1 - pair.p()) * afterCount(hypotheses.changed(0, pair.during()));
    }
    return stepped;
  }

  /** Takes the other chances if they are at least as good for the sample. */
  void prefer(double[] other) {
    if (worth(other) >= worth(chances)) {
      System.arraycopy(other, 0, chances, 0, chances.length);
    }
  }

  double worth(double[] of) {
    double sum = 0;
    for (int i = 0; i < of.length; i++) {
      sum += of[i] * sample.weights[i];
    }
    return sum;
  }

  /** Solves for the chances of all strategies together, and returns the work that this took. */
  static double evaluateAll(Hypotheses hypotheses, List<Strategy> strategies) {
    double links = 0;
    for (int n = 0; n < strategies.size(); n++) {
      strategies.get(n).number = n;
      links += strategies.get(n).successors.length + 8;
    }
    // An entry after a change depends only on the next lag, so the last lag is solved first.
    for (int i = hypotheses.lasting() - 1; i >= hypotheses.pairs().size(); i--) {
      for (Strategy strategy : strategies) {
        strategy.chances[i] = strategy.afterCount(i + hypotheses.duringCount());
      }
    }
    for (int i = 0; i < hypotheses.pairs().size(); i++) {
      evaluateQuiet(hypotheses, strategies, i);
    }
    return links * (hypotheses.lasting() + 40.0 * hypotheses.pairs().size());
  }

  private static void evaluateQuiet(Hypotheses hypotheses, List<Strategy> strategies, int entry) {
    Pair pair = hypotheses.pairs().get(entry);
    double[] guess = new double[strategies.size()];
    double[] known = new double[strategies.size()];
    for (Strategy strategy : strategies) {
      guess[strategy.number] = strategy.chances[entry];
      known[strategy.number] =
          pair.p() * strategy.stopping[pair.before()] * hypotheses.success(entry)
              + (1 - pair.p()) * strategy.afterCount(hypotheses.changed(0, pair.during()));
    }
    double[] solved =
        FixedPoint.of(
            old -> {
              double[] values = old.clone();
              strategies.forEach(strategy -> strategy.relax(pair, known[strategy.number], values));
              return values;
            },
            guess,
            pair.p());
    strategies.forEach(strategy -> strategy.chances[entry] = solved[strategy.number]);
  }

  /** Solves this strategy's own equation, with the other strategies' values as they stand. */
  private void relax(Pair pair, double known, double[] values) {
    double others = 0;
    double itself = 0;
    for (int s = 0; s < successors.length; s++) {
      if (successors[s].number == number) {
        itself += passing[s][pair.before()];
      } else {
        others += passing[s][pair.before()] * values[successors[s].number];
      }
    }
    values[number] = (known + pair.p() * others) / (1 - pair.p() * itself);
  }

  /** The chance of success if the hypothesis holds at the next step. */
  private double afterCount(int entry) {
    int law = hypotheses.law(entry);
    double sum = stopping[law] * hypotheses.success(entry);
    for (int s = 0; entry < chances.length && s < successors.length; s++) {
      sum += passing[s][law] * successors[s].chances[entry];
    }
    return sum;
  }
}
