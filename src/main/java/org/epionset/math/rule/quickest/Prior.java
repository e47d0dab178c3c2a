package org.epionset.math.rule.quickest;

import java.util.Arrays;
import java.util.List;
import org.epionset.BadInputException;

/** The prior of nu, the last step before the change, on 0 to the horizon and "never". */
public final class Prior {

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

  /** Without weights, every step is as likely as any other. */
  public static Prior of(int horizon, List<Double> weights, double noEpidemic) {
    if (!weights.isEmpty() && weights.size() != horizon + 1) {
      throw new BadInputException(
          "rule.prior needs " + (horizon + 1) + " entries, not " + weights.size());
    }
    double[] all = new double[horizon + 1];
    Arrays.setAll(all, step -> weights.isEmpty() ? 1 : weights.get(step));
    return new Prior(all, noEpidemic);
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

  /** The lowest R on the grid. R_n is at least pi_n, and the cost is linear in a tiny R. */
  double smallestStatistic() {
    var masses = Arrays.stream(mass).summaryStatistics();
    return Math.max(masses.getMin(), 1e-4 * masses.getMax());
  }
}
