package org.epionset.engine.series;

import java.util.Arrays;

/** New cases per period, from running totals that their publisher sometimes corrects. */
public final class RunningTotals {
  private static final int MOST_ERASED = 4;
  private static final int LOOK_BACK = 366;
  private static final double FRESH_FOLD = 2.5;

  private final double[] increments;
  private final int corrections;

  private RunningTotals(double[] increments, int corrections) {
    this.increments = increments;
    this.corrections = corrections;
  }

  /**
   * Takes the totals of consecutive periods, NaN where missing. A fall withdraws cases, so earlier
   * totals are capped at the new one. A deep fall (to less than half, or a clean-up) is a slip if
   * the next total is back up, and otherwise a count started anew; either way that period is
   * missing, unless the new total is no more than a period or two could bring, as at the start of a
   * year.
   */
  public static RunningTotals of(double[] reported) {
    double[] totals = reported.clone();
    boolean[] restarts = new boolean[totals.length];
    int corrections = 0;
    double last = 0;
    double beforeLast = 0;
    boolean first = true;
    for (int i = 0; i < totals.length; i++) {
      if (totals[i] < last) {
        corrections++;
        // Falling back no further than the total before a jump withdraws that jump.
        boolean belowEarlier = totals[i] < beforeLast;
        boolean deep = belowEarlier && (totals[i] < last / 2 || isCleanUp(totals, i, last));
        if (deep && i + 1 < totals.length && totals[i + 1] >= last) {
          totals[i] = Double.NaN;
        } else {
          restarts[i] = deep;
        }
      }
      if (!Double.isNaN(totals[i])) {
        beforeLast = first ? totals[i] : Math.min(last, totals[i]);
        last = totals[i];
        first = false;
      }
    }
    double cap = Double.POSITIVE_INFINITY;
    for (int i = totals.length - 1; i >= 0; i--) {
      if (!Double.isNaN(totals[i])) {
        totals[i] = Math.min(totals[i], cap);
        cap = restarts[i] ? Double.POSITIVE_INFINITY : totals[i];
      }
    }
    double[] increments = new double[totals.length];
    Arrays.fill(increments, Double.NaN);
    for (int i = 1; i < totals.length; i++) {
      increments[i] =
          !restarts[i]
              ? totals[i] - totals[i - 1]
              : startsFromNothing(totals, i) ? totals[i] : Double.NaN;
      corrections -= restarts[i] && !Double.isNaN(increments[i]) ? 1 : 0;
    }
    return new RunningTotals(increments, corrections);
  }

  /**
   * Whether a fall is a clean-up of cases from all over the past: it would erase more than four
   * periods, and undoes no single jump. Taken off the latest periods, it would invent zeros.
   */
  private static boolean isCleanUp(double[] totals, int fallen, double before) {
    double later = before;
    int erased = 0;
    for (int i = fallen - 1; i >= Math.max(0, fallen - LOOK_BACK) && later > totals[fallen]; i--) {
      if (later - totals[i] >= (before - totals[fallen]) / 2) {
        return false;
      }
      if (totals[i] < later) {
        erased++;
        later = totals[i];
      }
    }
    return erased > MOST_ERASED;
  }

  private static boolean startsFromNothing(double[] totals, int at) {
    double largest = 0;
    for (int i = Math.max(1, at - MOST_ERASED); i < at; i++) {
      largest = totals[i] - totals[i - 1] > largest ? totals[i] - totals[i - 1] : largest;
    }
    // A total of zero is more often a report that failed.
    return totals[at] > 0
        && totals[at] <= FRESH_FOLD * (largest + 1)
        && MOST_ERASED * totals[at] < totals[at - 1];
  }

  /** The period's new cases. NaN for the first, and where this total or the last is missing. */
  public double increment(int index) {
    return increments[index];
  }

  /** How often the total fell. */
  public int corrections() {
    return corrections;
  }
}
