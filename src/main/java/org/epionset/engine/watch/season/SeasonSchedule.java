package org.epionset.engine.watch.season;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epionset.engine.plugin.plan.StoredPlan;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * One series' seasons, year by year.
 *
 * @param seasons those that have a plan, oldest first
 * @param seasonless the usual seasons of the years in which calibration found none
 */
public record SeasonSchedule(
    SeasonChoice choice, List<PlannedSeason> seasons, List<Season> seasonless) {
  /**
   * Of two plans for one season, the first holds. Plans for other weeks than the settings give are
   * left out.
   */
  static SeasonSchedule of(SeasonChoice choice, List<StoredPlan> stored) {
    Map<Season, StoredPlan> found =
        new TreeMap<>(Comparator.comparingInt(Season::firstEpochDay).thenComparing(Season::unit));
    for (StoredPlan plan : stored) {
      if (plan.season() != null && choice.allows(plan.season())) {
        found.putIfAbsent(plan.season(), plan);
      }
    }
    SeasonSchedule schedule =
        new SeasonSchedule(choice, new ArrayList<>(found.size()), new ArrayList<>(0));
    found.forEach(
        (season, plan) -> {
          if (plan.seasonless()) {
            schedule.seasonless.add(season);
          } else {
            schedule.seasons.add(
                new PlannedSeason(
                    season, plan.hash(), () -> ((YearPlan) plan.content().get()).detector()));
          }
        });
    return schedule;
  }

  /** The season that holds the period or has just closed; absent for a series without seasons. */
  public @Nullable Season seasonAt(Period period) {
    for (PlannedSeason planned : seasons) {
      if (planned.season().contains(period)) {
        return planned.season();
      }
    }
    if (choice.mode() != SeasonChoice.Mode.AUTO) {
      return choice.mode() == SeasonChoice.Mode.NONE
          ? null
          : choice.calendar().seasonAtOrBefore(period);
    }
    // A found season can differ from year to year. The period takes the weeks of the latest season
    // that has begun by then or, if none has, those of the first to come.
    Season nearest =
        Stream.concat(seasons.stream().map(PlannedSeason::season), seasonless.stream())
            .sorted(Comparator.comparingInt(Season::firstEpochDay))
            .reduce((one, next) -> next.indexOf(period) >= 0 ? next : one)
            .orElse(null);
    if (nearest == null) {
      return choice.calendar().seasonAtOrBefore(period);
    }
    if (seasonless.contains(nearest)) {
      return null;
    }
    // Those weeks may come round again before the next year's own plan begins, which then holds.
    Season again = choice.calendar().withWindowOf(nearest).seasonAtOrBefore(period);
    PlannedSeason next = again.year() > nearest.year() ? inYear(again.year()) : null;
    if (next != null) {
      return next.season();
    }
    return isSeasonless(again.year()) ? null : again;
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

  /** Whether calibration found no season in that year. */
  boolean isSeasonless(int year) {
    return seasonless.stream().anyMatch(each -> each.year() == year);
  }

  /** A plan for all series comes in every unit. These are the seasons that judge the given one. */
  public List<PlannedSeason> judging(PeriodUnit unit) {
    return seasons.stream()
        .filter(each -> each.equals(holding(new Period(unit, each.season().firstEpochDay() + 6))))
        .toList();
  }

  /**
   * The first day of the first season that was not calibrated, if it comes within so many days of
   * the period.
   */
  @Nullable LocalDate endWithin(Period period, int days) {
    Season last = seasons.isEmpty() ? null : seasons.get(seasons.size() - 1).season();
    if (last == null
        || last.firstEpochDay() > period.lastEpochDay()
        || seasonless.stream().anyMatch(each -> each.year() > last.year())) {
      return null;
    }
    int end =
        choice.calendar().withWindowOf(last).season(last.year() + 1, period.unit()).firstEpochDay();
    return end > period.lastEpochDay() && end - period.lastEpochDay() <= days
        ? LocalDate.ofEpochDay(end)
        : null;
  }

  Season seasonAfter(Season season) {
    return choice.calendar().withWindowOf(season).season(season.year() + 1, season.unit());
  }

  /** Without the seasons that begin before the epoch day. */
  SeasonSchedule from(int day) {
    return new SeasonSchedule(
        choice,
        seasons.stream()
            .filter(planned -> planned.season().period(0).lastEpochDay() >= day)
            .toList(),
        seasonless);
  }

  long fingerprint() {
    return seasons.stream()
            .mapToLong(planned -> planned.hash() * (2L * planned.season().firstEpochDay() + 1))
            .sum()
        + seasonless.stream().mapToLong(Season::firstEpochDay).sum();
  }
}
