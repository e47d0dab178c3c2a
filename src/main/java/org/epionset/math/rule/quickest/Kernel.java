package org.epionset.math.rule.quickest;

import java.util.Arrays;

/**
 * Multiplication by the likelihood ratio, as a convolution on an even grid in log r. It depends on
 * neither the step, the prior nor lambda. A ratio between two grid offsets is split between them so
 * that its mean, and with it the mass under the epidemic law, is kept.
 */
final class Kernel {
  // Ratios beyond e^20 either way reset the statistic or stop the rule, wherever it stood.
  private static final double LOG_REACH = 20;

  private static final int TAPS = 4;

  final int from;
  final int to;
  private final int[] offsets;
  private final double[] weights;

  Kernel(Transitions transitions, double spacing) {
    from = transitions.from;
    to = transitions.to;
    int[] at = new int[2 * transitions.ratio.length];
    double[] weight = new double[at.length];
    int size = 0;
    for (int k = 0; k < transitions.ratio.length; k++) {
      double log = Math.max(-LOG_REACH, Math.min(2 * LOG_REACH, Math.log(transitions.ratio[k])));
      int below = (int) Math.floor(log / spacing);
      double upperShare = Math.expm1(log - below * spacing) / Math.expm1(spacing);
      // Ratios rise, so an offset seen before is one of the last two.
      int slot =
          size >= 2 && at[size - 2] == below
              ? size - 2
              : size >= 1 && at[size - 1] == below ? size - 1 : size;
      at[slot] = below;
      at[slot + 1] = below + 1;
      weight[slot] += transitions.probability[k] * (1 - upperShare);
      weight[slot + 1] += transitions.probability[k] * upperShare;
      size = slot + 2;
    }
    // The offsets are padded to a multiple of four, with weight 0.
    offsets = Arrays.copyOf(at, (size + TAPS - 1) / TAPS * TAPS);
    Arrays.fill(offsets, size, offsets.length, at[size - 1]);
    weights = Arrays.copyOf(weight, offsets.length);
  }

  int lowestOffset() {
    return offsets[0];
  }

  /**
   * sum[i] += E source[origin + i + offset] for i below the limit. The source is 0 from index end,
   * for at least as many points as the limit. Four taps in one loop take half the time.
   */
  void addMean(double[] source, int origin, int end, double[] sum, int limit) {
    for (int tap = 0; tap < offsets.length && origin + offsets[tap] < end; tap += TAPS) {
      int a = origin + offsets[tap];
      int b = Math.min(end, origin + offsets[tap + 1]);
      int c = Math.min(end, origin + offsets[tap + 2]);
      int d = Math.min(end, origin + offsets[tap + 3]);
      double wa = weights[tap];
      double wb = weights[tap + 1];
      double wc = weights[tap + 2];
      double wd = weights[tap + 3];
      int length = Math.min(limit, end - a);
      for (int i = 0; i < length; i++) {
        sum[i] =
            sum[i]
                + wa * source[a + i]
                + wb * source[b + i]
                + wc * source[c + i]
                + wd * source[d + i];
      }
    }
  }
}
