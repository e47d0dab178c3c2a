package org.epionset.math.rule.quickest;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.epionset.engine.settings.Spec;

/**
 * The optimum by listing every history with its joint probability for each change point. It uses
 * the costs' definitions alone: no statistic, no change of measure and no grid.
 */
final class AllHistories {
  record Cost(double falseAlarm, double delay, double quietAlarm) {}

  private final double[][] before;
  private final double[][] during;
  private final double[] weights;
  private final double noEpidemic;
  private final int horizon;

  private AllHistories(double[][] before, double[][] during, double[] weights, double noEpidemic) {
    this.before = before;
    this.during = during;
    this.weights = weights;
    this.noEpidemic = noEpidemic;
    horizon = weights.length - 1;
  }

  static AllHistories random(Random random, int states, int horizon, double noEpidemic) {
    double[][] before = new double[states][];
    double[][] during = new double[states][];
    Arrays.setAll(before, state -> shares(random, states));
    Arrays.setAll(during, state -> shares(random, states));
    return new AllHistories(before, during, shares(random, horizon + 1), noEpidemic);
  }

  Spec model() {
    return Spec.of(Map.of("type", "chain", "before", before, "during", during));
  }

  Spec rule() {
    return Spec.of(Map.of("horizon", horizon, "prior", weights, "noEpidemic", noEpidemic));
  }

  Cost best(double lambda) {
    // The last entry is "never".
    double[] joint =
        Arrays.copyOf(
            Arrays.stream(weights).map(weight -> weight * (1 - noEpidemic)).toArray(), horizon + 2);
    joint[horizon + 1] = noEpidemic;
    return best(lambda, 0, 0, joint, 1);
  }

  private Cost best(double lambda, int step, int state, double[] joint, double quiet) {
    double early = 0;
    double delay = 0;
    for (int change = 0; change < joint.length; change++) {
      early += change > step ? joint[change] : 0;
      delay += Math.max(0, step - change) * joint[change];
    }
    if (step == horizon) {
      return new Cost(0, delay, 0);
    }
    Cost wait = new Cost(0, 0, 0);
    for (int next = 0; next < before.length; next++) {
      double[] onward = joint.clone();
      for (int change = 0; change < joint.length; change++) {
        onward[change] *= (step + 1 > change ? during : before)[state][next];
      }
      Cost cost = best(lambda, step + 1, next, onward, quiet * before[state][next]);
      wait =
          new Cost(
              wait.falseAlarm() + cost.falseAlarm(),
              wait.delay() + cost.delay(),
              wait.quietAlarm() + cost.quietAlarm());
    }
    return early + lambda * delay <= wait.falseAlarm() + lambda * wait.delay()
        ? new Cost(early, delay, quiet)
        : wait;
  }

  /** Some shares are 0, as the first never is. */
  private static double[] shares(Random random, int count) {
    double[] shares = new double[count];
    Arrays.setAll(shares, i -> i > 0 && random.nextInt(8) == 0 ? 0 : 0.05 + random.nextDouble());
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / total).toArray();
  }
}
