package org.epionset.math.rule.window;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.rule.Geometric;

/**
 * The ways in which an alarm can still succeed. A vector of weights has an entry for each pair that
 * has not changed yet and then, for each lag from 0 to late, one for each law during that took over
 * so many steps ago. Older changes are lost whatever the rule does, and are left out.
 */
final class Hypotheses {
  private final List<Pair> pairs;
  private final double atom;
  private final int late;
  private final int early;
  private final int beforeCount;
  private final int duringCount;

  // For each entry, the law that it expects of the next count and its chance if the alarm is now.
  private final int[] laws;
  private final double[] success;

  Hypotheses(List<Pair> pairs, double atom, int late, int early) {
    this.pairs = List.copyOf(pairs);
    this.atom = atom;
    this.late = late;
    this.early = early;
    beforeCount = pairs.get(pairs.size() - 1).before() + 1;
    duringCount = pairs.size() / beforeCount;
    int quiet = pairs.size();
    laws = new int[quiet + (late + 1) * duringCount];
    success = new double[laws.length];
    Arrays.setAll(
        laws, i -> i < quiet ? pairs.get(i).before() : beforeCount + (i - quiet) % duringCount);
    Arrays.setAll(success, i -> i < quiet ? 1 - Math.pow(pairs.get(i).p(), early) : 1);
  }

  List<Pair> pairs() {
    return pairs;
  }

  double atom() {
    return atom;
  }

  int late() {
    return late;
  }

  int early() {
    return early;
  }

  int size() {
    return laws.length;
  }

  /** How many entries can still succeed after one more step: all but those of the last lag. */
  int lasting() {
    return laws.length - duringCount;
  }

  int duringCount() {
    return duringCount;
  }

  int lawCount() {
    return beforeCount + duringCount;
  }

  int law(int entry) {
    return laws[entry];
  }

  int changed(int lag, int during) {
    return pairs.size() + lag * duringCount + during;
  }

  double success(int entry) {
    return success[entry];
  }

  /** The chance of success if the alarm is now. */
  double success(double[] weights) {
    double sum = 0;
    for (int i = 0; i < success.length; i++) {
      sum += success[i] * weights[i];
    }
    return sum;
  }

  /** The chance that the change comes at the next step or is recent enough to wait one more. */
  double nearness(double[] weights) {
    double sum = 0;
    for (int i = 0; i < lasting(); i++) {
      sum += i < pairs.size() ? weights[i] * (1 - pairs.get(i).p()) : weights[i];
    }
    return sum;
  }

  /** The weights at step 0, or at the start of the watch for a further wave. */
  double[] prior(boolean furtherWave) {
    double[] weights = new double[size()];
    double changed = furtherWave ? 0 : atom;
    for (int i = 0; i < pairs.size(); i++) {
      weights[i] = (1 - changed) * pairs.get(i).weight();
      weights[changed(0, pairs.get(i).during())] += changed * pairs.get(i).weight();
    }
    return weights;
  }

  /** The weights a step later, before its count is seen. */
  double[] predict(double[] weights, boolean firstStep) {
    double[] next = new double[size()];
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      next[i] = weights[i] * (1 - pair.hazard(firstStep));
      next[changed(0, pair.during())] += weights[i] * pair.hazard(firstStep);
    }
    System.arraycopy(weights, changed(0, 0), next, changed(1, 0), late * duringCount);
    return next;
  }

  /** Bayes' rule, in place. False if no hypothesis is left. */
  boolean weigh(double[] predicted, double[] likelihoods) {
    double total = 0;
    for (int i = 0; i < laws.length; i++) {
      predicted[i] *= likelihoods[laws[i]];
      total += predicted[i];
    }
    for (int i = 0; i < laws.length; i++) {
      predicted[i] /= total;
    }
    return total > 0;
  }

  /** Whether an alarm at step 0 can be best. If it may be late, one at step 1 is no worse. */
  boolean mayOpen() {
    return late == 0;
  }

  /** The steps within which nearly every season is decided. */
  int reach() {
    return 1 + late + pairs.stream().mapToInt(pair -> Geometric.reach(pair.p())).max().orElse(0);
  }

  Pair drawPair(RandomGenerator random) {
    double left = random.nextDouble();
    int index = 0;
    while (index < pairs.size() - 1 && left >= pairs.get(index).weight()) {
      left -= pairs.get(index++).weight();
    }
    return pairs.get(index);
  }
}
