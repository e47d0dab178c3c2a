package org.epionset.rule.quickest;

import java.util.Arrays;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/** The prior of nu, the last step before the change, on 0 to the horizon and "never". */
public final class Prior {
  private static final int LONGEST_HORIZON = 400;

  private final double[] mass;
  private final double[] tail;

  private Prior(double[] weights, double noEpidemic) {
    double total = Arrays.stream(weights).sum();
    mass = Arrays.stream(weights).map(weight -> (1 - noEpidemic) * weight / total).toArray();
    tail = new double[mass.length];
    tail[horizon()] = noEpidemic;
    for (int n = horizon() - 1; n >= 0; n--) {
      tail[n] = tail[n + 1] + mass[n + 1];
    }
  }

  static Prior of(Spec rule) {
    int horizon = rule.field("horizon").integer(1, LONGEST_HORIZON);
    double[] weights = new double[horizon + 1];
    Arrays.fill(weights, 1);
    if (rule.has("prior")) {
      weights =
          rule.field("prior").items(horizon + 1).stream().mapToDouble(Field::nonNegative).toArray();
      double total = Arrays.stream(weights).sum();
      if (total == 0 || Double.isInfinite(total)) {
        throw rule.field("prior").refusal("needs a finite sum above 0");
      }
    }
    return new Prior(weights, rule.field("noEpidemic", 0).belowOne());
  }

  public int horizon() {
    return mass.length - 1;
  }

  /** pi_n = P(nu = n). */
  public double mass(int n) {
    return mass[n];
  }

  /** P(nu > n), with "never". */
  public double tail(int n) {
    return tail[n];
  }

  /** R_n is at least pi_n. Far below the largest mass, the cost is as good as linear in R. */
  double smallestStatistic() {
    var masses = Arrays.stream(mass).summaryStatistics();
    return Math.max(masses.getMin(), 1e-4 * masses.getMax());
  }
}
