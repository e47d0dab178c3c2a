package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Rest;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sums one area's members, period after period. Rates are weighted by population: each is taken as
 * so many cases in 100,000, and the sum is turned back into a rate.
 */
final class AreaSum {
  private static final double PEOPLE = 100_000;
  // The rest is rounded to steps of this share, so that a small revision changes few members'
  // input.
  private static final double REST_STEP = 0.02;

  /**
   * One period of an area.
   *
   * @param rests for each member, what the others had
   */
  record Summed(Count total, List<@Nullable Rest> rests) {}

  private final double[] populations;
  private final MemberShares cases;
  private final MemberShares denominators;

  /** The members' populations are given if their values are rates, and are NaN otherwise. */
  AreaSum(double[] populations, PeriodUnit unit) {
    this.populations = populations;
    cases = new MemberShares(populations.length, unit);
    denominators = new MemberShares(populations.length, unit);
  }

  /**
   * Takes each member's count of the next period. One that is itself an estimate passes its doubt
   * on.
   */
  Summed take(Period period, List<Count> members) {
    double[] values = new double[members.size()];
    Arrays.setAll(values, i -> members.get(i).cases() * scale(i));
    MemberShares.Sum[] parts = cases.take(values);
    MemberShares.Sum[] bases =
        denominators.take(
            members.stream()
                .mapToDouble(count -> count.isMissing() ? Double.NaN : count.denominator())
                .toArray());
    MemberShares.Sum sum =
        Arrays.stream(parts).reduce(MemberShares.NOTHING, MemberShares.Sum::plus);
    MemberShares.Sum base =
        Arrays.stream(bases).reduce(MemberShares.NOTHING, MemberShares.Sum::plus);
    double reported = 0;
    double doubt = 0;
    double scaleInHand = 0;
    double wholeScale = 0;
    for (int i = 0; i < values.length; i++) {
      wholeScale += parts[i].whole() > 0 ? scale(i) : 0;
      if (!Double.isNaN(values[i])) {
        reported += members.get(i).reportedCases() * scale(i);
        doubt += members.get(i).variance() * values[i] * values[i];
        scaleInHand += scale(i);
      }
    }
    List<@Nullable Rest> rests = new ArrayList<>(values.length);
    for (int i = 0; i < values.length; i++) {
      MemberShares.Sum rest = sum.without(parts[i]);
      double value =
          rest.estimate() / (isRate() ? wholeScale - (parts[i].whole() > 0 ? scale(i) : 0) : 1);
      rests.add(
          Double.isNaN(value)
              ? null
              : new Rest(
                  rounded(value),
                  rounded(base.without(bases[i]).scaledUp()),
                  rounded(rest.variance())));
    }
    double total = isRate() ? sum.estimate() / wholeScale : sum.estimate();
    double known = members.stream().mapToDouble(Count::knownCases).filter(Double::isFinite).sum();
    if (Double.isNaN(total) && !isRate() && known > 0) {
      return new Summed(Count.partial(period, known, Double.NaN), rests);
    }
    if (Double.isNaN(total)
        || (sum.missing() == 0
            && members.stream()
                .noneMatch(count -> count.isAdjustedFor(Adjustment.Reason.MEMBERS_MISSING)))) {
      return new Summed(new Count(period, total, base.scaledUp()), rests);
    }
    return new Summed(
        new Count(
            period,
            isRate() || reported % 1 > 0 ? total : Math.rint(total),
            base.scaledUp(),
            sum.variance() + (doubt > 0 ? doubt / (sum.reported() * sum.reported()) : 0),
            new Adjustment(
                Adjustment.Reason.MEMBERS_MISSING, isRate() ? reported / scaleInHand : reported)),
        rests);
  }

  private boolean isRate() {
    return !Double.isNaN(populations[0]);
  }

  private double scale(int member) {
    return isRate() ? populations[member] / PEOPLE : 1;
  }

  private static double rounded(double value) {
    return value > 0
        ? StrictMath.exp(REST_STEP * Math.rint(StrictMath.log(value) / REST_STEP))
        : value;
  }
}
