package org.epionset.engine.watch.outbreak;

import java.util.Arrays;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns screened counts into weeks to judge. It gives back what the screen hid, unless the baseline
 * agrees that reports were held back.
 */
final class ReportReader {
  // A few fractions among counts, or whole numbers among rates, do not change the series' kind.
  private static final int LONGEST_LEAD = 8;

  // A period that lacks a third of its cases is short, and may be made up for.
  private static final double SHORT_SHARE = 2.0 / 3;

  // A weekday's share rests on about seven weeks.
  private static final double RHYTHM_GAIN = 0.15;

  private ReportReader() {}

  /**
   * The period by itself, or null if it has nothing to judge. The rate is what the baseline expects
   * for each unit of exposure, or NaN while there is none.
   */
  static @Nullable JudgedWeek period(OutbreakState state, Count count, double rate) {
    state.last = count.asStored();
    if (count.denominator() > 0) {
      state.lastDenominator = count.denominator();
    }
    double exposure = exposure(state, count);
    double reported = Math.max(0, count.knownCases());
    // The members of an area are judged against as much of its baseline as their reports cover.
    double coverage = Double.isNaN(count.coverage()) ? 1 : count.coverage();
    exposure *= coverage;
    if (!Double.isFinite(reported)
        || count.denominator() <= 0
        || count.isAdjustedFor(Adjustment.Reason.LOW_DENOMINATOR)) {
      state.owed += exposure;
      return null;
    }
    if (reported > 0) {
      int lead = state.fractionalLead + (reported == Math.rint(reported) ? -1 : 1);
      state.fractionalLead = Math.max(-LONGEST_LEAD, Math.min(LONGEST_LEAD, lead));
    }
    int day = count.period().lastEpochDay();
    if (count.isAdjustedFor(Adjustment.Reason.BACKLOG)) {
      // A lump is judged in full, against its own exposure and that of the cases that are owed.
      exposure += state.owed;
      state.owed = 0;
      state.last = new Count(count.period(), reported, count.denominator(), 0, count.adjustment());
      return new JudgedWeek(day, reported, reported, exposure, 0);
    }
    double expected = rate * exposure;
    if (reported < SHORT_SHARE * expected) {
      state.owed += exposure * (1 - reported / expected);
    } else if (!count.isAdjustedFor(Adjustment.Reason.OUTAGE)) {
      state.owed = 0;
    }
    if (count.isAdjustedFor(Adjustment.Reason.OUTAGE) && isFarTooLow(state, reported, expected)) {
      return null;
    }
    if (count.isAdjustedFor(Adjustment.Reason.SPIKE)
        || count.isAdjustedFor(Adjustment.Reason.OUTAGE)) {
      state.last = count.unscreened();
      return new JudgedWeek(day, reported, reported, exposure, 0);
    }
    boolean asReported =
        count.isAdjustedFor(Adjustment.Reason.MEMBERS_MISSING)
            || count.isAdjustedFor(Adjustment.Reason.MEMBER_BACKLOG);
    double estimate = asReported ? reported : Math.max(0, count.cases() * coverage);
    // Where counts are usually revised down, the estimate is the smaller.
    double known = estimate < reported ? estimate : reported;
    return new JudgedWeek(day, known, estimate, exposure, asReported ? 0 : count.variance());
  }

  /** The screen also takes the return from an outbreak to the baseline for an outage. */
  private static boolean isFarTooLow(OutbreakState state, double reported, double expected) {
    double mean = state.inCases(expected);
    return !(state.inCases(reported) >= Math.min(mean / 2, mean - 2 * Math.sqrt(mean)));
  }

  /** The denominator, or else the share of a week's cases that falls in this period. */
  static double exposure(OutbreakState state, Count count) {
    if (!Double.isNaN(state.lastDenominator)) {
      return state.lastDenominator;
    }
    return state.weekdayShares.length == 0
        ? count.period().unit().days() / (double) JudgedWeek.DAYS
        : state.weekdayShares[Math.floorMod(count.period().lastEpochDay(), JudgedWeek.DAYS)];
  }

  /** The week that ends with this period. In the sum of seven days, the weekday rhythm cancels. */
  static @Nullable JudgedWeek week(OutbreakState state, Count count, @Nullable JudgedWeek period) {
    if (count.period().unit() != PeriodUnit.DAY) {
      return period;
    }
    if (state.dailyReported.length == 0) {
      state.dailyReported = new double[JudgedWeek.DAYS];
      state.dailyCases = new double[JudgedWeek.DAYS];
      state.dailyExposures = new double[JudgedWeek.DAYS];
      state.weekdayShares = new double[JudgedWeek.DAYS];
      Arrays.fill(state.weekdayShares, 1.0 / JudgedWeek.DAYS);
    }
    int today = Math.floorMod(count.period().lastEpochDay(), JudgedWeek.DAYS);
    state.dailyReported[today] = period == null ? 0 : period.reported();
    state.dailyCases[today] = period == null ? 0 : period.cases();
    state.dailyExposures[today] = period == null ? 0 : period.exposure();
    if (period == null) {
      return null;
    }
    // Any weekday may have an average day's cases, as when a laboratory works one Sunday.
    double least = Double.isNaN(state.lastDenominator) ? 1.0 / JudgedWeek.DAYS : 0;
    return new JudgedWeek(
        period.lastDay(),
        sum(state.dailyReported),
        Double.isNaN(period.estimate()) ? Double.NaN : sum(state.dailyCases),
        Math.max(least, sum(state.dailyExposures)),
        period.variance());
  }

  /**
   * Moves the shares of the reported weekdays towards those of the last seven days. The shares tell
   * what a missing day takes from a week. Few cases say little of them.
   */
  static void learnRhythm(OutbreakState state) {
    double cases = sum(state.dailyCases);
    if (cases == 0 || !Double.isNaN(state.lastDenominator)) {
      return;
    }
    double[] shares = state.weekdayShares;
    double reportedShare = 0;
    for (int i = 0; i < JudgedWeek.DAYS; i++) {
      reportedShare += state.dailyExposures[i] > 0 ? shares[i] : 0;
    }
    double trust = state.inCases(cases) / (state.inCases(cases) + JudgedWeek.DAYS);
    double gain = trust * Math.max(RHYTHM_GAIN, 1.0 / (state.weeks + 2));
    for (int i = 0; i < JudgedWeek.DAYS; i++) {
      if (state.dailyExposures[i] > 0) {
        // A floor keeps the exposure of a weekday that never has cases above 0.
        double target = Math.max(1e-6, reportedShare * state.dailyCases[i] / cases);
        double share = shares[i] + gain * (target - shares[i]);
        state.dailyExposures[i] = Math.max(share, state.dailyExposures[i] + share - shares[i]);
        shares[i] = share;
      }
    }
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
