package org.epionset.engine.monitor;

import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.Assessment;
import org.epionset.engine.watch.season.Phase;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.wave.WaveAssessment;
import org.epionset.engine.watch.wave.WavePhase;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * A series' present state.
 *
 * @param season the year of the season under way or just closed; without seasons, of the last
 *     report
 * @param state that of the season watch, unless there is no data
 * @param lastReport the latest period that the feed has sent
 * @param assessment that season's last judged period, if there is one
 * @param wave the last period as the wave watch saw it; absent if that is not watching
 * @param adjusted the latest period that was set aside or estimated, if it is recent
 * @param uncalibrated whether its season is on and has no plan, whatever the state shows
 */
public record Status(
    SeriesId series,
    int season,
    State state,
    Period lastReport,
    @Nullable PlannedSeason planned,
    @Nullable SeasonAssessment assessment,
    @Nullable WaveAssessment wave,
    @Nullable AdjustedPeriod adjusted,
    boolean uncalibrated) {
  /** The first that applies is shown, so that a series nobody watches never reads as quiet. */
  public enum State {
    NO_DATA,
    NO_SEASON,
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
      Watches.@Nullable States states) {
    Season season = watches.plan().seasonAt(lastReport);
    WaveAssessment wave = states == null ? null : watches.assess(states);
    AdjustedPeriod adjusted = states == null ? null : watches.lastAdjusted(states, lastReport);
    if (season == null) {
      State state =
          silent || (wave != null && Double.isNaN(wave.count().reportedCases()))
              ? State.NO_DATA
              : State.NO_SEASON;
      return new Status(
          series,
          lastReport.lastDay().getYear(),
          state,
          lastReport,
          null,
          null,
          wave,
          adjusted,
          false);
    }
    SeasonAssessment judged = states == null ? null : watches.season().assess(states.season());
    boolean inSeason = season.contains(lastReport);
    SeasonAssessment seen =
        judged != null
                && (judged.planned().season().year() == season.year()
                    || judged.planned().season().contains(lastReport))
            ? judged
            : null;
    PlannedSeason planned =
        seen != null ? seen.planned() : watches.season().holding(season.period(0));
    State state;
    if (silent || (inSeason && seen != null && Double.isNaN(seen.count().reportedCases()))) {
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
        series,
        seen == null ? season.year() : seen.planned().season().year(),
        state,
        lastReport,
        planned,
        seen,
        wave,
        adjusted,
        inSeason && planned == null);
  }

  /** The period that the status describes. */
  public @Nullable Assessment judged() {
    return assessment != null ? assessment : wave;
  }

  public boolean isRising() {
    return wave != null && wave.phase() == WavePhase.RISING;
  }

  /** Whether neither watch could raise an alarm for its latest period. */
  public boolean isUnwatched() {
    return wave == null && (planned == null || !planned.season().contains(lastReport));
  }
}
