package org.epionset.engine.series;

import java.io.Serializable;
import java.util.Objects;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * One period as the watches judge it.
 *
 * @param cases a count or a rate; NaN when missing
 * @param denominator NaN when there is none
 * @param variance of log(cases), where they are an estimate; 0 for a count as reported
 * @param adjustment absent for a count as reported
 * @param step the latest step that the screen has found in the series' level, if there is one
 * @param rest the other members of the series' area; absent without an area, or where unknown
 */
public record Count(
    Period period,
    double cases,
    double denominator,
    double variance,
    @Nullable Adjustment adjustment,
    @Nullable LevelStep step,
    @Nullable Rest rest)
    implements Serializable {

  public Count(
      Period period,
      double cases,
      double denominator,
      double variance,
      @Nullable Adjustment adjustment) {
    this(period, cases, denominator, variance, adjustment, null, null);
  }

  public Count(Period period, double cases, double denominator) {
    this(period, cases, denominator, 0);
  }

  public Count(Period period, double cases, double denominator, double variance) {
    this(period, cases, denominator, variance, null);
  }

  public Count with(@Nullable LevelStep latest) {
    return new Count(period, cases, denominator, variance, adjustment, latest, rest);
  }

  /** The same count beside this rest of its area. */
  public Count beside(@Nullable Rest other) {
    return Objects.equals(other, rest)
        ? this
        : new Count(period, cases, denominator, variance, adjustment, step, other);
  }

  /** Without its step and its rest, which matter only while it is being judged. */
  public Count asStored() {
    return step == null && rest == null
        ? this
        : new Count(period, cases, denominator, variance, adjustment);
  }

  /** One standard error below an estimate, as a factor; 1 for a count as reported. */
  public double lowFactor() {
    return variance == 0 ? 1 : Math.exp(-Math.sqrt(variance));
  }

  /** The count as it was before the screen set it aside, without any correction for delay. */
  public Count unscreened() {
    if (Double.isNaN(coverage())) {
      return new Count(period, knownCases(), denominator);
    }
    double estimate = knownCases() / coverage();
    return new Count(
        period,
        knownCases() % 1 > 0 ? estimate : Math.rint(estimate),
        denominator,
        0,
        adjustmentFor(
            coverage() > 1 ? Adjustment.Reason.MEMBER_BACKLOG : Adjustment.Reason.MEMBERS_MISSING));
  }

  /** A further adjustment, which keeps what was reported. */
  public Adjustment adjustmentFor(Adjustment.Reason reason) {
    return new Adjustment(reason, knownCases(), coverage());
  }

  /** See {@link Adjustment#coverage}. */
  public double coverage() {
    return adjustment == null ? Double.NaN : adjustment.coverage();
  }

  public boolean isAdjustedFor(Adjustment.Reason reason) {
    return adjustment != null && adjustment.reason() == reason;
  }

  /**
   * A sum that lacks too many of its days or members. It is missing, but had at least these cases.
   */
  public static Count partial(Period period, double knownCases, double denominator) {
    return new Count(
        period,
        Double.NaN,
        denominator,
        0,
        new Adjustment(Adjustment.Reason.PARTS_MISSING, knownCases));
  }

  /** The period's cases as the feed gave them; NaN unless it gave them all. */
  public double reportedCases() {
    return isAdjustedFor(Adjustment.Reason.PARTS_MISSING) ? Double.NaN : knownCases();
  }

  /** The reported cases, or as many of them as have been reported. */
  public double knownCases() {
    return adjustment == null ? cases : adjustment.reportedCases();
  }

  /** Whether next to nothing has been reported for so long that the screen lets it pass. */
  public boolean isInLongOutage() {
    return step != null && step.factor() == 0;
  }

  public boolean isMissing() {
    return Double.isNaN(cases);
  }
}
