package org.epionset.engine.monitor;

import java.time.Duration;
import org.epionset.engine.series.Counting;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** When a series falls silent and its counts expire, in milliseconds since the epoch. */
record Deadlines(MonitorOptions options) {
  private static final int LONGEST_SEASON_WEEKS = 53;

  // A backfill is old data that is still arriving, and is not silence.
  private static final long BACKFILL_PAUSE = Duration.ofHours(1).toMillis();

  /** A quarter outlasts the retention of any season that has a week in it. */
  long expiry(int quarter, long firstSeen) {
    int week = (quarter + 1) * Counting.QUARTER_WEEKS + LONGEST_SEASON_WEEKS;
    return Math.max(Period.endOf(options.counting().lastDayOf(week, PeriodUnit.DAY)), firstSeen)
        + options.retention().toMillis();
  }

  /** When the next period that the watches need after the given one is overdue. */
  long overdue(Period last, Watches watches) {
    return Period.endOf(watches.nextDueDay(last)) + options.silentAfter().toMillis();
  }

  long silence(Period last, Watches watches, long lastArrival) {
    return Math.max(
        overdue(last, watches),
        lastArrival + Math.min(options.silentAfter().toMillis(), BACKFILL_PAUSE));
  }
}
