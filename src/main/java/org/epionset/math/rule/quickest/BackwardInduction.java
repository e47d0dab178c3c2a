package org.epionset.math.rule.quickest;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the boundary for a lambda. It works with the saving from going on, U_n = tail_n - (lambda r
 * + E0 J_n+1), which is bounded and obeys U_n(r, x) = pi_n+1 - lambda r + E0 max(0, U_n+1(eta r +
 * pi_n+1, Y)). The boundary is its root.
 */
final class BackwardInduction {
  private final Prior prior;
  private final int states;
  private final double spacing;
  private final List<Kernel> kernels;

  // Grid points below the smallest statistic, which eta r reaches before the prior is added.
  private final int padding;

  BackwardInduction(Prior prior, int states, List<Transitions> transitions, double spacing) {
    this.prior = prior;
    this.states = states;
    this.spacing = spacing;
    kernels = transitions.stream().map(each -> new Kernel(each, spacing)).toList();
    padding = Math.max(0, -kernels.stream().mapToInt(Kernel::lowestOffset).min().orElse(0));
  }

  /** b_n(x) at index n x states + x, for n from 0 to the horizon less 1. */
  float[] boundary(double lambda) {
    double smallest = prior.smallestStatistic();
    int points = 3 + Math.max(0, (int) (-Math.log(lambda * smallest) / spacing));
    double[] r = new double[padding + points];
    r[0] = smallest * Math.exp(-padding * spacing);
    double growth = Math.exp(spacing);
    for (int i = 1; i < r.length; i++) {
      r[i] = r[i - 1] * growth;
    }
    int last = prior.horizon() - 1;
    float[] boundary = new float[prior.horizon() * states];
    double[][] saving = new double[states][points];
    double[][] shifted = new double[states][r.length + points];
    int[] ends = new int[states];
    for (int n = last; n >= 0; n--) {
      // No boundary lies above tail / lambda.
      int limit =
          Math.min(
              points,
              3 + Math.max(0, (int) (Math.log(prior.tail(n) / lambda / smallest) / spacing)));
      double gain = n == last ? prior.tail(n) : prior.mass(n + 1);
      for (int x = 0; x < states; x++) {
        ends[x] =
            n == last
                ? 0
                : shift(
                    saving[x], r, prior.mass(n + 1), boundary[(n + 1) * states + x], shifted[x]);
        for (int i = 0; i < limit; i++) {
          saving[x][i] = gain - lambda * r[padding + i];
        }
      }
      for (Kernel kernel : kernels) {
        kernel.addMean(shifted[kernel.to], padding, ends[kernel.to], saving[kernel.from], limit);
      }
      for (int x = 0; x < states; x++) {
        boundary[n * states + x] = (float) root(saving[x], r, limit);
      }
    }
    return boundary;
  }

  /** Fills in U(a + mass) for each grid value a that stays below the boundary; returns how many. */
  private int shift(double[] saving, double[] r, double mass, double boundary, double[] shifted) {
    int below = 0;
    int j = 0;
    for (; j < r.length && r[j] + mass < boundary; j++) {
      double statistic = r[j] + mass;
      while (below + 2 < saving.length && r[padding + below + 1] < statistic) {
        below++;
      }
      double share =
          (statistic - r[padding + below]) / (r[padding + below + 1] - r[padding + below]);
      shifted[j] = saving[below] + share * (saving[below + 1] - saving[below]);
    }
    Arrays.fill(shifted, j, j + saving.length, 0);
    return j;
  }

  private double root(double[] saving, double[] r, int limit) {
    int above = 1;
    while (above < limit - 1 && saving[above] > 0) {
      above++;
    }
    double share = saving[above - 1] / (saving[above - 1] - saving[above]);
    return Math.max(
        0, r[padding + above - 1] + share * (r[padding + above] - r[padding + above - 1]));
  }
}
