package org.epionset.engine.series.delay;

import static org.epionset.engine.series.delay.DelayTuning.TUNING;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;

/**
 * How complete a series' counts are at each age, and the correction that follows.
 *
 * @param completeness the share of a count that is in, for each day of age from the youngest; after
 *     the last it is complete
 * @param variance of the log of the corrected count at those ages, beyond that of chance
 */
public record ReportingDelay(List<Float> completeness, List<Float> variance)
    implements Serializable {
  public static final ReportingDelay NONE = new ReportingDelay(List.of(), List.of());

  /** From the shares that are in during the first week after a period, the second, and so on. */
  public static ReportingDelay stated(List<Double> byWeek) {
    List<Float> completeness = new ArrayList<>();
    for (int age = DelayTuning.YOUNGEST_AGE; age < 7 * byWeek.size() && !byWeek.isEmpty(); age++) {
      // Before a week is over, only its days so far can be in.
      completeness.add((float) (byWeek.get(Math.max(0, age) / 7) * Math.min(1, (7 + age) / 7.0)));
    }
    return new ReportingDelay(
        completeness,
        completeness.stream()
            .map(share -> (float) Math.pow(TUNING.statedError() * Math.log(share), 2))
            .toList());
  }

  public boolean isNone() {
    return completeness.isEmpty();
  }

  /** The first epoch day whose period still needs a correction, as of the given day. */
  public int firstCorrected(int dayKnown) {
    return dayKnown - (DelayTuning.YOUNGEST_AGE + completeness.size() - 1);
  }

  /** The share that is in at an age in days. */
  public double at(int age) {
    int place = Math.max(0, age - DelayTuning.YOUNGEST_AGE);
    return place < completeness.size() ? completeness.get(place) : 1;
  }

  public List<Count> correct(List<Count> counts, int dayKnown) {
    return isNone()
        ? counts
        : counts.stream()
            .map(
                count ->
                    correct(count, dayKnown - count.period().lastEpochDay()).beside(count.rest()))
            .toList();
  }

  /**
   * With a share c reported, the estimate is n / c. If each case is reported with chance c, that
   * adds (1 - c) / n to the variance of its log. A whole count stays a whole number.
   */
  private Count correct(Count count, int age) {
    double share = at(age);
    if (count.isMissing() || Math.abs(Math.log(share)) <= -Math.log(TUNING.complete())) {
      return count;
    }
    double cases = count.cases();
    if (share < TUNING.leastComplete()) {
      return new Count(
          count.period(),
          Double.NaN,
          count.denominator(),
          0,
          count.adjustmentFor(Adjustment.Reason.INCOMPLETE));
    }
    boolean whole = cases == Math.rint(cases);
    double doubt =
        count.variance()
            + variance.get(Math.max(0, age - DelayTuning.YOUNGEST_AGE))
            + (whole ? Math.abs(1 - share) / (cases + 1) : 0);
    return new Count(
        count.period(),
        whole ? Math.rint(cases / share) : cases / share,
        count.denominator(),
        doubt,
        count.adjustmentFor(Adjustment.Reason.DELAY));
  }
}
