package org.epionset.engine.monitor;

import java.time.Duration;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.series.Counting;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;

/** When a series falls silent and its counts expire, in milliseconds since the epoch. */
public final class Deadlines {
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final int LONGEST_SEASON_WEEKS = 53;
  // A backfill is old data that is still arriving, and is not silence.
  private static final long BACKFILL_PAUSE = Duration.ofHours(1).toMillis();

  private final MonitorOptions options;
  private final long silentAfter;
  private final long retention;

  public Deadlines(MonitorOptions options) {
    this.options = options;
    silentAfter = options.silentAfter().toMillis();
    retention = options.retention().toMillis();
  }

  public static long endOf(int epochDay) {
    return (epochDay + 1L) * DAY;
  }

  public long expiry(Season season, long firstSeen) {
    return Math.max(endOf(season.lastEpochDay()), firstSeen) + retention;
  }

  /** A quarter outlasts the retention of any season that has a week in it. */
  long expiry(int quarter, long firstSeen) {
    int week = (quarter + 1) * Counting.QUARTER_WEEKS + LONGEST_SEASON_WEEKS;
    return Math.max(endOf(options.counting().lastDayOf(week, PeriodUnit.DAY)), firstSeen)
        + retention;
  }

  /** When the period after the given one is overdue. No report is due between seasons. */
  long overdue(Period last, SeriesPlan plan) {
    Season season = plan.seasonAt(last);
    int next = last.plus(1).lastEpochDay();
    if (season != null && season.indexOf(last.plus(1)) >= season.periods()) {
      next = plan.seasonAfter(season).firstEpochDay() + last.unit().days() - 1;
    }
    return endOf(next) + silentAfter;
  }

  long silence(Period last, SeriesPlan plan, long lastArrival) {
    return Math.max(overdue(last, plan), lastArrival + Math.min(silentAfter, BACKFILL_PAUSE));
  }
}
