package org.epionset.engine.area;

import java.util.Arrays;
import org.epionset.math.calendar.PeriodUnit;

/**
 * Each member's recent share of its area's total, by which the total is estimated while members are
 * missing. It learns from earlier periods alone, and a member has a share from its first count on.
 */
final class MemberShares {
  // A share rests on about a quarter of a year.
  private static final double MEMORY_DAYS = 91;
  // A member without a recent case is given half of one, so that no share is 0.
  private static final double LEAST_WEIGHT = 0.5;
  // In logs, how far missing members may stray from their usual share, beyond counting noise.
  private static final double STRAYING = 0.3;
  // With less of the usual total in hand, an estimate would be a guess.
  private static final double LEAST_SHARE = 0.2;
  // The usual two standard deviations.
  private static final double CHANCE = 2;

  /**
   * What some members had in one period.
   *
   * @param reported the sum of those that have a value
   * @param inHand the weight of those
   * @param whole the weight of all
   */
  record Sum(double reported, double inHand, double whole, int missing) {
    static Sum of(Sum[] parts) {
      double reported = 0;
      double inHand = 0;
      double whole = 0;
      int missing = 0;
      for (Sum part : parts) {
        reported += part.reported;
        inHand += part.inHand;
        whole += part.whole;
        missing += part.missing;
      }
      return new Sum(reported, inHand, whole, missing);
    }

    Sum without(Sum part) {
      return new Sum(
          Math.max(0, reported - part.reported),
          inHand - part.inHand,
          whole - part.whole,
          missing - part.missing);
    }

    /** The whole sum, if the missing members have their usual share. NaN if all are missing. */
    double scaledUp() {
      return inHand < LEAST_WEIGHT / 2
          ? Double.NaN
          : missing == 0 ? reported : reported * whole / inHand;
    }

    /** The same, but NaN if too little is in hand. */
    double estimate() {
      return inHand < LEAST_SHARE * whole ? Double.NaN : scaledUp();
    }

    /**
     * Of log(estimate): the missing part strays, and it and the reported part have counting noise.
     */
    double variance() {
      double lacking = missing == 0 ? 0 : 1 - inHand / whole;
      return lacking * lacking * (STRAYING * STRAYING + 1 / (reported + 1))
          + lacking / (estimate() + 1);
    }
  }

  private static final Sum NOTHING = new Sum(0, 0, 0, 0);

  private final double kept;
  // Each member's fading sum of values. NaN until its first.
  private final double[] weights;
  // What each member was taken to have in its present run of missing periods.
  private final double[] owed;

  MemberShares(int members, PeriodUnit unit) {
    kept = 1 - unit.days() / MEMORY_DAYS;
    weights = new double[members];
    Arrays.fill(weights, Double.NaN);
    owed = new double[members];
  }

  double[] stored(int member) {
    return new double[] {weights[member], owed[member]};
  }

  void restore(int member, double[] stored) {
    weights[member] = stored[0];
    owed[member] = stored[1];
  }

  /**
   * Takes from each lump the cases that the area was already credited with while its member was
   * missing, and returns whether there was one. A member's first value after a gap is a lump if it
   * is above sqrt(own (own + owed)), where own is its usual share, and too far above that share for
   * chance.
   */
  boolean takeBacklogs(double[] values, boolean rates) {
    double steadyWeight = 0;
    double steadyValues = 0;
    for (int i = 0; i < values.length; i++) {
      if (owed[i] == 0 && !Double.isNaN(values[i] + weights[i])) {
        steadyWeight += weights[i] + LEAST_WEIGHT;
        steadyValues += values[i];
      }
    }
    boolean any = false;
    for (int i = 0; steadyValues > 0 && i < values.length; i++) {
      double own = steadyValues * weights[i] / steadyWeight;
      if (owed[i] > 0
          && values[i]
              > Math.max(Math.sqrt(own * (own + owed[i])), own + CHANCE * Math.sqrt(own + 1))) {
        double share = Math.max(own, values[i] - owed[i]);
        values[i] = rates ? share : Math.rint(share);
        any = true;
      }
    }
    return any;
  }

  /**
   * Takes each member's value in the next period, NaN where it has none, and gives each one's part.
   */
  Sum[] take(double[] values) {
    double knownWeight = 0;
    double knownValues = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i] + weights[i])) {
        knownWeight += weights[i] + LEAST_WEIGHT;
        knownValues += values[i];
      }
    }
    Sum[] parts = new Sum[values.length];
    for (int i = 0; i < values.length; i++) {
      boolean missing = Double.isNaN(values[i]);
      if (!missing && Double.isNaN(weights[i])) {
        // A newcomer is taken to have always had the share that it has now.
        weights[i] = knownValues > 0 ? values[i] * knownWeight / knownValues : values[i];
      }
      double weight = weights[i] + LEAST_WEIGHT;
      parts[i] =
          Double.isNaN(weight)
              ? NOTHING
              : missing ? new Sum(0, 0, weight, 1) : new Sum(values[i], weight, weight, 0);
      if (!missing) {
        weights[i] = kept * weights[i] + values[i];
        owed[i] = 0;
      } else if (knownWeight > 0 && !Double.isNaN(weights[i])) {
        double taken = knownValues * weights[i] / knownWeight;
        weights[i] = kept * weights[i] + taken;
        owed[i] += taken;
      }
    }
    return parts;
  }
}
