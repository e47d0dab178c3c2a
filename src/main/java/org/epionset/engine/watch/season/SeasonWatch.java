package org.epionset.engine.watch.season;

import java.util.List;
import java.util.function.Consumer;
import org.epionset.engine.series.Count;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.Watch;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * Has this season's epidemic level been reached? Each planned season starts afresh, and periods
 * outside them are passed over.
 */
public final class SeasonWatch implements Watch<SeasonState> {
  private final List<PlannedSeason> seasons;
  private final double absent;

  /** A season's periods before the series' first have so many cases: 0, or NaN for missing. */
  public SeasonWatch(List<PlannedSeason> seasons, double absent) {
    this.seasons = seasons;
    this.absent = absent;
  }

  public static SeasonWatch of(Season season, SolvedPlan solved) {
    return new SeasonWatch(
        List.of(new PlannedSeason(season, 0, new SeasonDetector(solved))), Double.NaN);
  }

  @Override
  public SeasonState start() {
    return new SeasonState();
  }

  @Override
  public SeasonState copy(SeasonState state) {
    return state.copy();
  }

  @Override
  public void step(SeasonState state, Count count, Consumer<Finding> findings) {
    Period period = count.period();
    PlannedSeason planned = running(state);
    if (planned == null || !planned.season().contains(period)) {
      planned = holding(period);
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
                new Count(season.period(state.judged), skipped, Double.NaN),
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

  /** The planned season of the period: in its own unit or, for a week, else in the other system. */
  public @Nullable PlannedSeason holding(Period period) {
    PlannedSeason found = null;
    for (PlannedSeason planned : seasons) {
      PeriodUnit unit = planned.season().unit();
      if (unit.days() == period.unit().days()
          && planned.season().contains(period)
          && (found == null || (unit == period.unit() && found.season().unit() != unit))) {
        found = planned;
      }
    }
    return found;
  }

  /** The first planned season named by the year, if there is one. */
  public @Nullable PlannedSeason inYear(int year) {
    return seasons.stream()
        .filter(planned -> planned.season().year() == year)
        .findFirst()
        .orElse(null);
  }

  private @Nullable PlannedSeason running(SeasonState state) {
    for (int i = 0; state.last != null && i < seasons.size(); i++) {
      PlannedSeason planned = seasons.get(i);
      if (planned.hash() == state.planHash && planned.season().firstEpochDay() == state.firstDay) {
        return planned;
      }
    }
    return null;
  }
}
