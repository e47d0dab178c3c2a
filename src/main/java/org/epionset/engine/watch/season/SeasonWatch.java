package org.epionset.engine.watch.season;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * Has this season's epidemic level been reached? Each planned season starts afresh, and periods
 * outside them are passed over.
 */
public final class SeasonWatch implements Watch<SeasonState> {
  private final SeasonSchedule schedule;
  private final double absent;

  /** A season's periods before the series' first have so many cases: 0, or NaN for missing. */
  public SeasonWatch(SeasonSchedule schedule, double absent) {
    this.schedule = schedule;
    this.absent = absent;
  }

  public static SeasonWatch of(Season season, SolvedPlan solved) {
    return new SeasonWatch(
        new SeasonSchedule(
            SeasonChoice.of("auto", WeekSystem.ISO, false),
            List.of(new PlannedSeason(season, 0, new SeasonDetector(solved))),
            List.of()),
        Double.NaN);
  }

  public static SeasonWatch of(SeriesPlan plan) {
    return (SeasonWatch) Objects.requireNonNull(plan.of(SeasonType.INSTANCE)).watch();
  }

  /** The same watch under other plans. */
  public SeasonWatch with(List<PlannedSeason> others) {
    return new SeasonWatch(
        new SeasonSchedule(schedule.choice(), others, schedule.seasonless()), absent);
  }

  public SeasonSchedule schedule() {
    return schedule;
  }

  @Override
  public SeasonState start() {
    return new SeasonState();
  }

  @Override
  public boolean isInSignal(SeasonState state) {
    return state.stage == SeasonState.Stage.BEGUN || state.stage == SeasonState.Stage.DURING;
  }

  @Override
  public boolean covers(int season) {
    return schedule.inYear(season) != null || schedule.isSeasonless(season);
  }

  /** A season whose first weeks are retired can no longer be judged, and keeps its events. */
  @Override
  public SeasonWatch from(int day) {
    return new SeasonWatch(schedule.from(day), absent);
  }

  /** No report is due between seasons. */
  @Override
  public int nextDueDay(Period last) {
    Season season = schedule.seasonAt(last);
    return season != null && season.indexOf(last.plus(1)) >= season.periods()
        ? schedule.seasonAfter(season).firstEpochDay() + last.unit().days() - 1
        : last.plus(1).lastEpochDay();
  }

  @Override
  public boolean mayResumeAt(Period period, boolean firstReport) {
    Season season = schedule.seasonAt(period);
    return season != null
        && (season.indexOf(period) == 0 || (firstReport && !season.contains(period)));
  }

  @Override
  public void step(SeasonState state, Count count, Consumer<Finding> findings) {
    Period period = count.period();
    PlannedSeason planned = running(state);
    if (planned == null || !planned.season().contains(period)) {
      planned = schedule.holding(period);
      if (planned == null) {
        return;
      }
      planned.detector().start(planned, state);
    }
    Season season = planned.season();
    if (season.unit().days() == period.unit().days()) {
      double skipped = state.judged == 0 ? absent : Double.NaN;
      while (state.judged < season.indexOf(period)) {
        planned
            .detector()
            .step(
                planned,
                state,
                new Count(season.period(state.judged), skipped, Double.NaN).with(count.step()),
                finding -> {});
      }
      planned.detector().step(planned, state, count, findings);
    }
  }

  @Override
  public @Nullable SeasonAssessment assess(SeasonState state) {
    PlannedSeason planned = running(state);
    return planned == null || state.last == null
        ? null
        : planned.detector().assess(planned, state, state.last);
  }

  private @Nullable PlannedSeason running(SeasonState state) {
    List<PlannedSeason> seasons = schedule.seasons();
    for (int i = 0; state.last != null && i < seasons.size(); i++) {
      PlannedSeason planned = seasons.get(i);
      if (planned.hash() == state.planHash && planned.season().firstEpochDay() == state.firstDay) {
        return planned;
      }
    }
    return null;
  }
}
