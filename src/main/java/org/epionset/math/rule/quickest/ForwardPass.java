package org.epionset.math.rule.quickest;

import java.util.Arrays;
import java.util.List;

/**
 * Measures a boundary by carrying the quiet-season law of (R_n, X_n) forward as weighted atoms.
 * Atoms that share a narrow bin merge at their mean, which keeps the mass under both laws; a small
 * chain's atoms hardly ever meet, so its figures are exact.
 */
final class ForwardPass {
  private static final double NEGLIGIBLE = 1e-13;

  private final Prior prior;
  private final int states;
  private final int start;
  private final List<Transitions> transitions;

  // A bin is the exponent and first mantissa bits of a double: a logarithm that costs one shift.
  private final int shift;
  private final long firstBin;

  ForwardPass(Prior prior, int states, int start, List<Transitions> transitions, double spacing) {
    this.prior = prior;
    this.states = states;
    this.start = start;
    this.transitions = transitions;
    shift = 52 - (int) Math.round(Math.log(Math.log(2) / spacing) / Math.log(2));
    firstBin = Double.doubleToRawLongBits(prior.smallestStatistic()) >> shift;
  }

  Performance measure(float[] boundary) {
    double highest = 0;
    for (float value : boundary) {
      highest = Math.max(highest, value);
    }
    // Pairs of numbers: (mass, R) for an atom, (mass, mass x R) for a bin.
    double[][] atoms = new double[states][slot(highest) + 2];
    double[][] bins = new double[states][slot(highest) + 2];
    int[] lengths = new int[states];
    if (prior.mass(0) >= boundary[start]) {
      return new Performance(prior.tail(0), 0, 1);
    }
    atoms[start][0] = 1;
    atoms[start][1] = prior.mass(0);
    lengths[start] = 2;
    double falseAlarm = 0;
    double quietSeasonAlarm = 0;
    double delay = prior.mass(0);
    for (int n = 1; n < prior.horizon(); n++) {
      double stopped = 0;
      for (Transitions step : transitions) {
        stopped +=
            spread(
                step,
                atoms[step.from],
                lengths[step.from],
                prior.mass(n),
                boundary[n * states + step.to],
                bins[step.to]);
      }
      falseAlarm += stopped * prior.tail(n);
      quietSeasonAlarm += stopped;
      for (int x = 0; x < states; x++) {
        lengths[x] = 0;
        for (int i = 0; i < bins[x].length; i += 2) {
          delay += bins[x][i + 1];
          if (bins[x][i] + bins[x][i + 1] > NEGLIGIBLE && bins[x][i] > 0) {
            atoms[x][lengths[x]++] = bins[x][i];
            atoms[x][lengths[x]++] = bins[x][i + 1] / bins[x][i];
          }
        }
        Arrays.fill(bins[x], 0);
      }
    }
    return new Performance(falseAlarm, delay, Math.min(1, quietSeasonAlarm));
  }

  /** Moves atoms through one set of outcomes into bins, and returns the mass that stops. */
  private double spread(
      Transitions step,
      double[] atoms,
      int length,
      double priorMass,
      double boundary,
      double[] bins) {
    double[] ratio = step.ratio;
    double[] probability = step.probability;
    double stopped = 0;
    for (int i = 0; i < length; i += 2) {
      double mass = atoms[i];
      double statistic = atoms[i + 1];
      int k = 0;
      for (; k < ratio.length; k++) {
        double next = ratio[k] * statistic + priorMass;
        if (next >= boundary) {
          break;
        }
        int slot = slot(next);
        double weight = mass * probability[k];
        bins[slot] += weight;
        bins[slot + 1] += weight * next;
      }
      stopped += mass * step.remaining[k];
    }
    return stopped;
  }

  private int slot(double statistic) {
    return 2 * Math.max(0, (int) ((Double.doubleToRawLongBits(statistic) >> shift) - firstBin));
  }
}
