package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Rest;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sums one area's members, period after period. Rates are weighted by population: each is taken as
 * so many cases in 100,000, and the sum is turned back into a rate.
 */
final class AreaSum {
  private static final double PEOPLE = 100_000;
  // A few periods that look otherwise do not change what kind of figures the members give.
  private static final int LONGEST_LEAD = 8;

  /**
   * One period of an area.
   *
   * @param rests for each member, what the others had
   */
  record Summed(Count total, List<@Nullable Rest> rests) {}

  private final List<SeriesId> members;
  private final double[] populations;
  private final boolean ofStrata;
  private final PeriodUnit unit;
  private final MemberShares cases;
  private final MemberShares denominators;
  // Recent periods of fractions less those of whole numbers. Above 0 the members give rates.
  private int fractionalLead;
  // Likewise for periods in which all strata had one denominator, as serotypes have the same tests.
  private int sharedLead;
  private double lastWhole;
  private @Nullable Integer lastKeptDay;

  /** The populations are NaN where rates cannot be weighted. */
  AreaSum(List<SeriesId> members, double[] populations, boolean ofStrata, PeriodUnit unit) {
    this.members = members;
    this.populations = populations;
    this.ofStrata = ofStrata;
    this.unit = unit;
    cases = new MemberShares(members.size(), unit);
    denominators = new MemberShares(members.size(), unit);
  }

  /**
   * Takes each member's count of the next period. One that is itself an estimate passes its doubt
   * on.
   */
  Summed take(Period period, List<Count> counts) {
    learnKind(counts);
    double[] values = new double[counts.size()];
    Arrays.setAll(values, i -> counts.get(i).cases() * scale(i));
    boolean backlog = cases.takeBacklogs(values, isRate());
    MemberShares.Sum[] parts = cases.take(values);
    double[] bases =
        counts.stream()
            .mapToDouble(count -> count.isMissing() ? Double.NaN : count.denominator())
            .toArray();
    MemberShares.Sum[] baseParts = denominators.take(bases);
    MemberShares.Sum sum = MemberShares.Sum.of(parts);
    MemberShares.Sum base = MemberShares.Sum.of(baseParts);
    double shared =
        sharedLead > 0
            ? Arrays.stream(bases).filter(Double::isFinite).max().orElse(Double.NaN)
            : Double.NaN;
    double wholeScale =
        IntStream.range(0, values.length)
            .filter(i -> parts[i].whole() > 0)
            .mapToDouble(this::scale)
            .sum();

    List<@Nullable Rest> rests = new ArrayList<>(values.length);
    for (int i = 0; i < values.length; i++) {
      MemberShares.Sum rest = sum.without(parts[i]);
      double value =
          rest.estimate() / (isRate() ? wholeScale - (parts[i].whole() > 0 ? scale(i) : 0) : 1);
      rests.add(
          Double.isFinite(value)
              ? new Rest(
                  value,
                  sharedLead > 0 ? shared : base.without(baseParts[i]).scaledUp(),
                  rest.variance())
              : null);
    }
    Count total =
        total(
            new Count(
                period,
                sum.estimate() / (isRate() ? wholeScale : 1),
                sharedLead > 0 ? shared : base.scaledUp()),
            sum,
            counts,
            backlog);
    // The newest periods are not missing while only the first few members have reported. One is
    // kept if those few have more cases than the whole area last had.
    if (!total.isMissing() || total.knownCases() > lastWhole) {
      lastKeptDay = period.lastEpochDay();
    }
    lastWhole = total.isMissing() ? lastWhole : total.cases();
    return new Summed(total, rests);
  }

  /** The period with which the area's series ends. Absent where there is no sum. */
  @Nullable Period lastKept() {
    return lastKeptDay == null || (isRate() && Double.isNaN(populations[0]))
        ? null
        : new Period(unit, lastKeptDay);
  }

  byte[] stored() {
    PackedBytes out = new PackedBytes(32 * members.size());
    out.putLong(unit.code());
    out.putLong(fractionalLead);
    out.putLong(sharedLead);
    out.putDouble(lastWhole);
    out.putOptional(lastKeptDay);
    for (int i = 0; i < members.size(); i++) {
      out.putText(members.get(i).key());
      out.putDoubles(cases.stored(i));
      out.putDoubles(denominators.stored(i));
    }
    return out.toArray();
  }

  /**
   * Goes on from a stored sum, which may have had other members. Returns whether there is one in
   * this unit.
   */
  boolean restore(byte @Nullable [] stored) {
    PackedBytes.Reader in = stored == null ? null : PackedBytes.Reader.of(stored);
    if (in == null || in.nextInt() != unit.code()) {
      return false;
    }
    fractionalLead = in.nextInt();
    sharedLead = in.nextInt();
    lastWhole = in.nextDouble();
    lastKeptDay = in.nextOptionalInt();
    Map<String, Integer> places = new HashMap<>();
    members.forEach(member -> places.put(member.key(), places.size()));
    while (in.hasMore()) {
      Integer place = places.get(in.nextText());
      double[] ofCases = in.nextDoubles();
      double[] ofDenominators = in.nextDoubles();
      if (place != null) {
        cases.restore(place, ofCases);
        denominators.restore(place, ofDenominators);
      }
    }
    return true;
  }

  /** The estimate with its doubt and its mark, unless it is just what the members reported. */
  private Count total(Count estimate, MemberShares.Sum sum, List<Count> counts, boolean backlog) {
    if (estimate.isMissing()) {
      double known = counts.stream().mapToDouble(Count::knownCases).filter(Double::isFinite).sum();
      return !isRate() && known > 0
          ? Count.partial(estimate.period(), known, Double.NaN)
          : estimate;
    }
    if (sum.missing() == 0
        && !backlog
        && counts.stream().allMatch(count -> count.adjustment() == null)) {
      return estimate;
    }
    double reported = 0;
    double doubt = 0;
    double scaleInHand = 0;
    for (int i = 0; i < counts.size(); i++) {
      Count count = counts.get(i);
      if (!count.isMissing()) {
        reported += count.reportedCases() * scale(i);
        doubt += count.variance() * count.cases() * scale(i) * count.cases() * scale(i);
        scaleInHand += scale(i);
      }
    }
    reported /= isRate() ? scaleInHand : 1;
    double total = isRate() || reported % 1 > 0 ? estimate.cases() : Math.rint(estimate.cases());
    boolean madeUp =
        reported > total
            && (backlog
                || counts.stream()
                    .anyMatch(count -> count.isAdjustedFor(Adjustment.Reason.MEMBER_BACKLOG)));
    return new Count(
        estimate.period(),
        total,
        estimate.denominator(),
        sum.variance() + (doubt > 0 ? doubt / (sum.reported() * sum.reported()) : 0),
        new Adjustment(
            madeUp ? Adjustment.Reason.MEMBER_BACKLOG : Adjustment.Reason.MEMBERS_MISSING,
            reported,
            reported > 0 && total > 0 ? reported / total : 1));
  }

  /** Rates are figures that are mostly fractions, and have no denominators. */
  private void learnKind(List<Count> counts) {
    int fractions = 0;
    DoubleSummaryStatistics bases = new DoubleSummaryStatistics();
    for (Count count : counts) {
      if (count.cases() > 0) {
        fractions += count.cases() % 1 > 0 && Double.isNaN(count.denominator()) ? 1 : -1;
      }
      if (ofStrata && count.denominator() > 0) {
        bases.accept(count.denominator());
      }
    }
    fractionalLead = led(fractionalLead, Integer.signum(fractions));
    sharedLead =
        led(sharedLead, bases.getCount() < 2 ? 0 : bases.getMin() == bases.getMax() ? 1 : -1);
  }

  private static int led(int lead, int vote) {
    return Math.max(-LONGEST_LEAD, Math.min(LONGEST_LEAD, lead + vote));
  }

  private boolean isRate() {
    return fractionalLead > 0;
  }

  private double scale(int member) {
    return isRate() ? populations[member] / PEOPLE : 1;
  }
}
