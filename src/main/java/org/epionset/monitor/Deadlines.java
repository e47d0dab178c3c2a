package org.epionset.monitor;

import java.time.Duration;
import org.epionset.calendar.Period;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;

/** When a series falls silent and a season expires, in milliseconds since the epoch. */
public final class Deadlines {
  private static final long DAY = Duration.ofDays(1).toMillis();

  // A backfill is old data that is still arriving, and is not silence.
  private static final long BACKFILL_PAUSE = Duration.ofHours(1).toMillis();

  private final SeasonCalendar calendar;
  private final long silentAfter;
  private final long retention;

  public Deadlines(MonitorOptions options) {
    calendar = options.calendar();
    silentAfter = options.silentAfter().toMillis();
    retention = options.retention().toMillis();
  }

  public static long endOf(int epochDay) {
    return (epochDay + 1L) * DAY;
  }

  public long expiry(Season season, long firstSeen) {
    return Math.max(endOf(season.lastEpochDay()), firstSeen) + retention;
  }

  long expiry(SeasonState state) {
    return expiry(state.season(), state.openedAt);
  }

  /** When the series' next period is overdue. No report is due between seasons. */
  long overdue(SeriesState state) {
    Period last = state.lastReport();
    Season season = state.latest.season();
    int next = last.lastEpochDay() + last.unit().days();
    if (next > season.lastEpochDay()) {
      next =
          calendar.season(season.year() + 1, last.unit()).firstEpochDay() + last.unit().days() - 1;
    }
    return endOf(next) + silentAfter;
  }

  long silence(SeriesState state) {
    return Math.max(overdue(state), state.lastArrival + Math.min(silentAfter, BACKFILL_PAUSE));
  }
}
