package org.epionset.monitor;

import org.epionset.calendar.Period;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.Phase;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.watch.season.SeasonAssessment;
import org.jspecify.annotations.Nullable;

/**
 * A series' present state.
 *
 * @param season the year of the season under way or, between seasons, of the one just closed
 * @param lastReport the latest period that the feed has sent
 * @param assessment that season's last judged period, if there is one
 * @param uncalibrated whether its season is on and has no plan, whatever the state shows
 */
public record Status(
    SeriesId series,
    int season,
    State state,
    Period lastReport,
    @Nullable PlannedSeason planned,
    @Nullable SeasonAssessment assessment,
    boolean uncalibrated) {
  /** The first that applies is shown, so that a series nobody watches never reads as quiet. */
  public enum State {
    NO_DATA,
    OFF_SEASON,
    UNCALIBRATED,
    BEFORE,
    DURING,
    AFTER
  }

  static Status of(
      SeriesId series,
      Period lastReport,
      boolean silent,
      Watches watches,
      Watches.@Nullable States states,
      SeasonCalendar calendar) {
    SeasonAssessment judged = states == null ? null : watches.season().assess(states.season());
    // The usual case spares the calendar's arithmetic.
    Season season =
        judged != null && judged.planned().season().contains(lastReport)
            ? judged.planned().season()
            : calendar.seasonAtOrBefore(lastReport);
    SeasonAssessment seen =
        judged != null && judged.planned().season().year() == season.year() ? judged : null;
    PlannedSeason planned =
        seen != null ? seen.planned() : watches.season().holding(season.period(0));
    boolean inSeason = season.contains(lastReport);
    State state;
    if (silent || (inSeason && seen != null && seen.count().isMissing())) {
      state = State.NO_DATA;
    } else if (!inSeason) {
      state = State.OFF_SEASON;
    } else if (planned == null) {
      state = State.UNCALIBRATED;
    } else {
      state =
          switch (seen == null ? Phase.BEFORE : seen.phase()) {
            case BEFORE -> State.BEFORE;
            case DURING -> State.DURING;
            case AFTER -> State.AFTER;
          };
    }
    return new Status(
        series, season.year(), state, lastReport, planned, seen, inSeason && planned == null);
  }
}
