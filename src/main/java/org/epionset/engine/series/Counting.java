package org.epionset.engine.series;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.WeekSystem;

/**
 * How a feed's reports become counts. Time is cut into numbered weeks, in which an MMWR week and
 * the ISO week that ends a day later share a number, and into quarters of thirteen of them.
 *
 * @param weeksForDays the weeks that days are grouped into
 * @param dayByDay whether days are judged one by one and not as weekly sums
 * @param absentIsZero whether a period without a report had no cases
 */
public record Counting(WeekSystem weeksForDays, boolean dayByDay, boolean absentIsZero)
    implements Serializable {
  public static final Counting USUAL = new Counting(WeekSystem.ISO, false, false);
  public static final int QUARTER_WEEKS = 13;

  /** The cases of a period without a report. */
  public double absent() {
    return absentIsZero ? 0 : Double.NaN;
  }

  public int weekOf(Period period) {
    return Math.floorDiv(period.lastEpochDay() + 6 - lastDayOf(0, period.unit()), 7);
  }

  public int quarterOf(Period period) {
    return quarterOf(weekOf(period));
  }

  public static int quarterOf(int week) {
    return Math.floorDiv(week, QUARTER_WEEKS);
  }

  /**
   * An epoch day that orders periods, and is the same for an MMWR week and the ISO week with its
   * number.
   */
  public int placeOf(Period period) {
    return period.unit() == PeriodUnit.DAY
        ? period.lastEpochDay()
        : lastDayOf(weekOf(period), PeriodUnit.DAY);
  }

  /** The unit in which reports of this unit are judged. */
  public PeriodUnit judged(PeriodUnit reported) {
    return reported == PeriodUnit.DAY && !dayByDay ? weeksForDays.unit() : reported;
  }

  /** All periods of a quarter. */
  public List<Period> periods(int quarter, PeriodUnit unit) {
    Period before = new Period(unit, lastDayOf(quarter * QUARTER_WEEKS - 1, unit));
    return IntStream.rangeClosed(1, 7 * QUARTER_WEEKS / unit.days())
        .mapToObj(before::plus)
        .toList();
  }

  /** The quarter's first epoch day, which is the Sunday that opens its first MMWR week. */
  public long firstDayOf(int quarter) {
    return 7L * QUARTER_WEEKS * quarter - 4;
  }

  /** The week's last epoch day. Day 3, 4 January 1970, was a Sunday. */
  public int lastDayOf(int week, PeriodUnit unit) {
    return 7 * week + (unit.weeks(weeksForDays) == WeekSystem.ISO ? 3 : 2);
  }
}
