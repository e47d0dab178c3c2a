package org.epionset.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonCounts;
import org.epionset.feed.SeasonCounts.Change;
import org.epionset.feed.SeriesId;
import org.epionset.monitor.Status.State;
import org.jspecify.annotations.Nullable;

/**
 * One series over the years: sends each report to its season, rolls seasons over, retires old ones
 * and says how the series stands. Order comes from the series' own periods alone.
 */
public final class SeriesMonitor {
  private final SeasonCalendar calendar;
  private final boolean absentIsZero;
  private final Surroundings surroundings;
  private final SeasonMonitor seasons;
  private final Deadlines deadlines;

  public SeriesMonitor(MonitorOptions options, Surroundings surroundings) {
    calendar = options.calendar();
    absentIsZero = options.absentIsZero();
    this.surroundings = surroundings;
    seasons = new SeasonMonitor(options, surroundings);
    deadlines = new Deadlines(options);
  }

  /** The state for a series' first report, which must then be observed. */
  public SeriesState open(Observation first) {
    Season season = calendar.seasonAtOrBefore(first.period());
    return new SeriesState(
        new SeasonState(SeasonCounts.empty(season, first), surroundings.now()),
        first.period().plus(-1));
  }

  /**
   * Takes a report.
   *
   * @throws BadInputException with the state unchanged, if its season is retired or of another kind
   */
  public Change observe(SeriesState state, Observation observation) {
    long now = surroundings.now();
    Period period = observation.period();
    SeriesId series = observation.series();
    SeasonState previous = state.latest;
    SeasonState season = seasonOf(state, observation, now);
    boolean latest = season == state.latest;
    boolean newest = period.lastEpochDay() > state.lastEpochDay;
    if (newest) {
      state.lastUnit = period.unit();
      state.lastEpochDay = period.lastEpochDay();
      state.lastArrival = now;
      state.silent = false;
    }
    if (previous.season().year() < state.latest.season().year()
        && previous.season().year() > state.retiredThrough) {
      closeWithZeros(series, state, previous, now);
      storePast(state, previous);
    }
    NamedTable table = tableOf(series, season);
    Change change =
        season.season().contains(period)
            ? seasons.observe(season, observation, table, now)
            : Change.NONE;
    boolean closed = closeWithZeros(series, state, season, now);
    if (!latest) {
      storePast(state, season);
    } else if ((newest || closed || change != Change.NONE)
        && (!season.waiting() || table == null)) {
      publish(series, state);
    }
    if (observation.cumulative()
        && period.plus(1).lastEpochDay() > season.season().lastEpochDay()) {
      leadIn(state, observation, now);
    }
    return change;
  }

  /** When {@link #attend} next has work to do. */
  public long dueAt(SeriesState state) {
    long silence = state.silent ? SeriesState.NEVER : deadlines.silence(state);
    long expiry = retired(state) ? SeriesState.NEVER : deadlines.expiry(state.latest);
    return Math.min(Math.min(silence, expiry), Math.min(state.pastDueAt, state.latest.judgeAt));
  }

  /** Judges seasons whose wait is over or whose table changed, retires old ones, notes silence. */
  public void attend(SeriesId series, SeriesState state) {
    long now = surroundings.now();
    boolean fallsSilent = !state.silent && now >= deadlines.silence(state);
    state.silent |= fallsSilent;
    if (review(series, state, now, now) || fallsSilent) {
      publish(series, state);
    }
    if (!retired(state) && now >= deadlines.expiry(state.latest)) {
      state.retiredThrough = state.latest.season().year();
      state.latest = new SeasonState(state.latest.counts.emptied(), now);
      state.uncalibrated = false;
    }
  }

  /** No more will arrive, so nothing waits any longer. */
  public void finish(SeriesId series, SeriesState state) {
    long now = surroundings.now();
    state.silent = now >= deadlines.overdue(state);
    review(series, state, SeriesState.NEVER - 1, now);
    publish(series, state);
  }

  /** Repeats the status, and the events of the seasons that were open at the given time. */
  public void reannounce(SeriesId series, SeriesState state, long requestedAt) {
    List<SeasonState> all = pastInOrder();
    all.add(state.latest);
    for (SeasonState season : all) {
      if (season.openedAt <= requestedAt) {
        seasons.reannounce(series, season, tableOf(series, season));
      }
    }
    if (!state.latest.waiting()) {
      publish(series, state);
    }
  }

  /** The report's season, which becomes the latest if it is new and later. */
  private SeasonState seasonOf(SeriesState state, Observation observation, long now) {
    Season latest = state.latest.season();
    Season season =
        latest.contains(observation.period())
            ? latest
            : calendar.seasonAtOrBefore(observation.period());
    if (season.year() > latest.year()) {
      SeasonState next = stored(state, season, observation, now);
      // A lead-in may have opened it already.
      surroundings.dropPast(season.year());
      state.latest = next;
      return next;
    }
    return stored(state, season, observation, now);
  }

  private SeasonState stored(SeriesState state, Season season, Observation observation, long now) {
    boolean latest = season.year() == state.latest.season().year();
    SeasonState found = latest ? state.latest : surroundings.pastSeason(season.year());
    if (season.year() <= state.retiredThrough && (latest || found == null)) {
      throw new BadInputException(
          "season " + season.year() + " is past its retention and has left the state");
    }
    if (found == null) {
      return new SeasonState(SeasonCounts.empty(season, observation), now);
    }
    if (found.counts.isLike(observation) || !season.contains(observation.period())) {
      return found;
    }
    if (found.counts.hasBegun()) {
      throw found.counts.unlike(observation);
    }
    SeasonState anew = new SeasonState(SeasonCounts.empty(season, observation), now);
    state.latest = latest ? anew : state.latest;
    return anew;
  }

  /** Where absent means zero, a report after a season shows that its last weeks had no cases. */
  private boolean closeWithZeros(SeriesId series, SeriesState state, SeasonState season, long now) {
    if (!absentIsZero
        || state.lastEpochDay <= season.season().lastEpochDay()
        || !season.counts.canCloseWithZero()) {
      return false;
    }
    seasons.observe(season, season.counts.closingZero(series), tableOf(series, season), now);
    return true;
  }

  /** The running total just before a season is what that season's first total is measured from. */
  private void leadIn(SeriesState state, Observation observation, long now) {
    Period next = observation.period().plus(1);
    Season season = calendar.seasonAtOrBefore(next);
    if (season.contains(next) && season.year() > state.retiredThrough) {
      SeasonState opened = stored(state, season, observation, now);
      if (!opened.counts.isLike(observation)) {
        return;
      }
      seasons.observe(opened, observation, tableOf(observation.series(), opened), now);
      if (opened != state.latest) {
        storePast(state, opened);
      }
    }
  }

  /** Returns whether the latest season was judged anew. */
  private boolean review(SeriesId series, SeriesState state, long waitsUpTo, long now) {
    state.pastDueAt = SeriesState.NEVER;
    for (SeasonState past : pastInOrder()) {
      boolean changed = judgeIfDue(series, past, waitsUpTo);
      if (now >= deadlines.expiry(past) && !past.waiting()) {
        surroundings.dropPast(past.season().year());
        state.retiredThrough =
            Math.max(
                state.retiredThrough,
                Math.min(past.season().year(), state.latest.season().year() - 1));
      } else if (changed) {
        storePast(state, past);
      } else {
        noteDue(state, past);
      }
    }
    return !retired(state)
        && judgeIfDue(
            series,
            state.latest,
            now >= deadlines.expiry(state.latest) ? SeriesState.NEVER - 1 : waitsUpTo);
  }

  private boolean judgeIfDue(SeriesId series, SeasonState season, long waitsUpTo) {
    NamedTable table = tableOf(series, season);
    boolean outdated = table == null ? season.detector.length > 0 : !season.judgedUnder(table);
    boolean due = season.waiting() ? season.judgeAt <= waitsUpTo : outdated;
    if (due) {
      seasons.replay(series, season, table);
    }
    return due;
  }

  private void publish(SeriesId series, SeriesState state) {
    SeasonState season = state.latest;
    NamedTable table = tableOf(series, season);
    Assessment assessment =
        table != null && season.judgedUnder(table) && season.judged > 0
            ? Detector.assess(
                table.table(),
                season.detector,
                season.judged - 1,
                season.lastCases,
                season.lastDenominator)
            : null;
    boolean inSeason = season.season().contains(state.lastReport());
    state.uncalibrated = table == null && inSeason && !retired(state);
    State shown;
    if (state.silent || (inSeason && assessment != null && Double.isNaN(assessment.cases()))) {
      shown = State.NO_DATA;
    } else if (!inSeason) {
      shown = State.OFF_SEASON;
    } else if (table == null) {
      shown = State.UNCALIBRATED;
    } else {
      shown =
          switch (assessment == null ? Phase.BEFORE : assessment.phase()) {
            case BEFORE -> State.BEFORE;
            case DURING -> State.DURING;
            case AFTER -> State.AFTER;
          };
    }
    surroundings.emit(
        new Status(series, season.season(), shown, state.lastReport(), assessment, table));
  }

  private @Nullable NamedTable tableOf(SeriesId series, SeasonState season) {
    long changes = surroundings.tableChanges();
    if (season.tableFoundAfter != changes) {
      season.table = surroundings.table(series, season.season());
      season.tableFoundAfter = changes;
    }
    return season.table;
  }

  private List<SeasonState> pastInOrder() {
    List<SeasonState> past = new ArrayList<>(surroundings.pastSeasons());
    past.sort(Comparator.comparingInt(season -> season.season().year()));
    return past;
  }

  private void storePast(SeriesState state, SeasonState season) {
    surroundings.storePast(season);
    noteDue(state, season);
  }

  private void noteDue(SeriesState state, SeasonState past) {
    state.pastDueAt =
        Math.min(state.pastDueAt, past.waiting() ? past.judgeAt : deadlines.expiry(past));
  }

  private static boolean retired(SeriesState state) {
    return state.latest.season().year() <= state.retiredThrough;
  }
}
