package org.epionset.engine.watch.wave;

import java.util.Arrays;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/** Turns counts, shares and rates, by week or by day, into weeks in one unit. */
final class WeekReader {
  // The bound on the lead of fractions over whole numbers, which tells rates from counts.
  private static final int LONGEST_LEAD = 8;

  // A smaller relative step of a rate may be a change of population, and not of cases.
  private static final double SMALLEST_STEP = 0.02;

  // A week needs this many reported days, which a feed on alternate working days has.
  private static final int FEWEST_DAYS = 3;

  private WeekReader() {}

  /** The week that ends with this period, or null if there is none to judge. */
  static @Nullable Week take(WaveState state, Count count) {
    Period period = count.period();
    state.last = count;
    boolean missing = !Double.isFinite(count.cases()) || count.denominator() <= 0;
    double cases = missing ? Double.NaN : Math.max(0, count.cases());
    if (!missing && Double.isFinite(count.denominator())) {
      if (Double.isNaN(state.lastDenominator)) {
        rescale(state, exposure(state, period) / count.denominator());
      }
      state.lastDenominator = count.denominator();
    }
    // A count that was corrected for delay is fractional too, and tells nothing of the kind.
    if (cases > 0 && count.variance() == 0) {
      boolean wasRate = isRate(state);
      int lead = state.fractionalLead + (cases == Math.rint(cases) ? -1 : 1);
      state.fractionalLead = Math.max(-LONGEST_LEAD, Math.min(LONGEST_LEAD, lead));
      if (isRate(state) != wasRate) {
        // The logs so far were taken with another meaning of one case.
        state.wander = new Wander();
        state.prior.forgetLevels();
      }
    }
    if (period.unit() == PeriodUnit.DAY) {
      return trailingWeek(state, count, cases);
    }
    return missing
        ? null
        : new Week(
            period.lastEpochDay(),
            cases,
            Math.min(cases, count.knownCases()),
            exposure(state, period),
            count.variance());
  }

  /** The previous count as reported, if it was set aside as a spike and this one reaches half. */
  static @Nullable Count confirmedBy(WaveState state, Count count) {
    Count last = state.last;

    if (last == null || !last.isAdjustedFor(Adjustment.Reason.SPIKE)) {
      return null;
    }
    double scale = count.denominator() / last.denominator();
    return 2 * count.cases() >= last.reportedCases() * (scale > 0 ? scale : 1)
        ? last.unscreened()
        : null;
  }

  static boolean isRate(WaveState state) {
    return state.fractionalLead > 0;
  }

  /** Cases in this period for each unit of level. */
  static double exposure(WaveState state, Period period) {
    return Double.isNaN(state.lastDenominator)
        ? period.unit().days() / (double) Week.DAYS
        : state.lastDenominator;
  }

  /** The level of one case a week. */
  static double oneCase(WaveState state) {
    if (isRate(state)) {
      return Math.max(state.resolution, Double.MIN_NORMAL);
    }
    if (Double.isNaN(state.lastDenominator)) {
      return 1;
    }
    double week = 0;
    for (double exposure : state.dailyExposures) {
      week += exposure;
    }
    return 1 / (week > 0 ? week : state.lastDenominator);
  }

  static void learnResolution(WaveState state, double value) {
    double step = Math.abs(value - state.latest);
    if (step > SMALLEST_STEP * value && (state.resolution == 0 || step < state.resolution)) {
      state.resolution = step;
    }
  }

  /** The sum of the last seven days, in which the rhythm of the weekdays cancels. */
  private static @Nullable Week trailingWeek(WaveState state, Count count, double cases) {
    if (state.dailyCases.length == 0) {
      state.dailyCases = new double[Week.DAYS];
      state.dailyExposures = new double[Week.DAYS];
      state.dailyVariances = new double[Week.DAYS];
      state.dailyReported = new double[Week.DAYS];
      Arrays.fill(state.dailyCases, Double.NaN);
    }
    int day = count.period().lastEpochDay();
    int today = Math.floorMod(day, Week.DAYS);
    state.dailyCases[today] = cases;

    if (Double.isNaN(cases)) {
      state.gapDays++;
      state.gapCases += count.isAdjustedFor(Adjustment.Reason.OUTAGE) ? count.reportedCases() : 0;
      return null;
    }
    state.dailyVariances[today] = count.variance();
    state.dailyReported[today] = count.knownCases();
    // A day without a denominator keeps that of the same weekday.
    if (Double.isFinite(count.denominator()) || state.dailyExposures[today] == 0) {
      state.dailyExposures[today] = exposure(state, count.period());
    }
    if (count.isAdjustedFor(Adjustment.Reason.BACKLOG)) {
      fillGap(state, count);
    }
    state.gapDays = 0;
    state.gapCases = 0;
    int days = 0;
    double sum = 0;
    double reported = 0;
    double exposure = 0;
    double error = 0;
    for (int i = 0; i < Week.DAYS; i++) {
      if (!Double.isNaN(state.dailyCases[i])) {
        days++;
        sum += state.dailyCases[i];
        reported += state.dailyReported[i];
        exposure += state.dailyExposures[i];
        // Corrections for delay err together, so their standard deviations add.
        error += state.dailyCases[i] * Math.sqrt(state.dailyVariances[i]);
      }
    }
    double variance = sum > 0 ? (error / sum) * (error / sum) : 0;
    return days < FEWEST_DAYS
        ? null
        : new Week(day, sum, Math.min(sum, reported), exposure, variance);
  }

  /**
   * Spreads a backlog over the days of its gap. A feed of backlogs would else have no full week.
   */
  private static void fillGap(WaveState state, Count share) {
    int day = share.period().lastEpochDay();
    double rate = share.cases() / state.dailyExposures[Math.floorMod(day, Week.DAYS)];
    double mean = (share.reportedCases() + state.gapCases) / (state.gapDays + 1);
    for (int back = 0;
        state.gapDays > 0 && back <= Math.min(state.gapDays, Week.DAYS - 1);
        back++) {
      int weekday = Math.floorMod(day - back, Week.DAYS);
      state.dailyCases[weekday] =
          Double.isNaN(state.lastDenominator) ? mean : rate * state.dailyExposures[weekday];
      state.dailyVariances[weekday] = share.variance();
      state.dailyReported[weekday] = mean;
    }
  }

  /** Converts the state to levels per denominator, as if the first one had held all along. */
  private static void rescale(WaveState state, double factor) {
    state.resolution *= factor;
    state.latest *= factor;
    state.previous *= factor;
    state.level *= factor;
    state.baseline *= factor;
    state.baselineBeforeDip *= factor;
    state.recentPeak *= factor;
    state.peakLevel *= factor;
    state.highest *= factor;
    state.advanceLevel *= factor;
    Dips.forget(state);
    state.wander.shift(Math.log(factor));
    state.prior.forgetLevels();
    for (int i = 0; i < state.dailyExposures.length; i++) {
      state.dailyExposures[i] /= factor;
    }
  }
}
