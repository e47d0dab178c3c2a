package org.epionset.engine.watch.season;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.plan.CalibrationNotes.Kind;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.Planner;
import org.epionset.engine.plugin.plan.PoolSample;
import org.epionset.engine.plugin.plan.SeriesCalibration;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;

/**
 * From history to each series' seasons and their solved plans. A series that cannot be fitted is
 * named, and the others go on.
 */
final class SeasonPlanner implements Planner {
  private final PlanSolver solver = new PlanSolver();
  private final Map<String, Pooling> groups = new ConcurrentHashMap<>();

  @Override
  public void learn(PoolSample sample) {
    groups.put(sample.group(), new Pooling(sample));
  }

  @Override
  public void prepare() {
    // One thread alone learns each pool, so all of them screen its series first.
    groups.values().forEach(group -> group.sample.drawn().parallelStream().forEach(group::sampled));
  }

  @Override
  public void calibrate(SeriesCalibration result) {
    SeriesCounts counts = result.counts();
    SeasonChoice choice = result.settings().choice();
    CalibrationOptions options = result.options();
    Pooling group = groups.get(PoolSample.groupOf(counts));
    if (group != null && !counts.isEmpty()) {
      Map<SeasonCalendar, SeriesHistory> histories = new HashMap<>();
      SeriesCounts screened = group.screened(counts);
      group
          .sample
          .years()
          .forEach(
              year ->
                  calibrate(
                      group,
                      year,
                      calendar -> histories.computeIfAbsent(calendar, screened::seasons),
                      result));
      warnOfAMissedSeason(group, choice, result);
    }
    if (options.needsNoHistory(counts.series()) && options.today() != null) {
      // The plan must be there for a region's very first count, in whichever weeks it comes.
      int present = choice.calendar().seasonAtOrBefore(Period.day(options.today())).year();
      int first = Objects.requireNonNullElse(options.fromSeason(), present);
      for (int year = first; year <= Math.max(first, present + 1); year++) {
        for (PeriodUnit unit : PeriodUnit.values()) {
          fit(
              new SeriesHistory(counts.series(), unit, List.of()),
              choice.calendar().season(year, unit),
              Pool.UNINFORMED,
              result);
        }
      }
    }
  }

  /** The seasons that have been solved so far. */
  private static Stream<Season> solved(SeriesCalibration result) {
    return result.plans().stream()
        .filter(plan -> !plan.content().isSeasonless())
        .flatMap(plan -> Stream.ofNullable(plan.season()));
  }

  private void calibrate(
      Pooling group,
      int year,
      Function<SeasonCalendar, SeriesHistory> histories,
      SeriesCalibration result) {
    SeriesCounts counts = result.counts();
    SeasonChoice choice = result.settings().choice();
    SeasonCalendar found = group.seasonOf(counts, year);
    SeasonCalendar calendar = Objects.requireNonNullElse(found, choice.calendar());
    Season season = calendar.season(year, counts.unit());
    boolean begun = found == null || calendar.firstSeasonFrom(counts.get(0).period()) <= year;
    if (!begun || !group.sample.wants(calendar, year)) {
      return;
    }
    if (found != null) {
      fit(histories.apply(found), season, group.pool(found, year), result);
      if (!found.equals(choice.calendar()) && solved(result).anyMatch(season::equals)) {
        result.note(
            year, Kind.SEASON, "its epidemics up to then show a season of weeks " + found.window());
      }
    } else if (choice.mode() == SeasonChoice.Mode.AUTO) {
      result.plans().add(Plan.ofSeason(counts.series(), season, YearPlan.NO_SEASON));
      result.note(
          year,
          Kind.REFUSAL,
          group.profile(counts, season).years() < 2
              ? "it has under two years of history, too few to show a season"
              : "its history up to then shows no regular season");
    }
  }

  private void fit(SeriesHistory history, Season season, Pool pool, SeriesCalibration result) {
    if (solved(result).anyMatch(season::equals)) {
      return;
    }
    try {
      Fit fit = Fit.of(history, season, pool, SeasonSettings.of(result.settings()));
      result
          .plans()
          .add(Plan.ofSeason(history.series(), season, new YearPlan(solver.solve(fit.plan()))));
      fit.warnings().forEach(warning -> result.note(season.year(), Kind.WARNING, warning));
    } catch (BadInputException e) {
      result.note(season.year(), Kind.REFUSAL, String.valueOf(e.getMessage()));
    }
  }

  private static void warnOfAMissedSeason(
      Pooling group, SeasonChoice choice, SeriesCalibration result) {
    Season latest = solved(result).reduce((one, next) -> next).orElse(null);
    if (latest != null
        && choice.mode() == SeasonChoice.Mode.GIVEN
        && group.profile(result.counts(), latest).misses(choice.calendar())) {
      SeasonCalendar better = group.found(result.counts(), latest);
      if (!choice.calendar().equals(better)) {
        result.note(
            latest.year(),
            Kind.WARNING,
            "the season "
                + choice.calendar().window()
                + " misses much of its past epidemics, which show "
                + (better == null ? "no regular season" : "weeks " + better.window())
                + "; see --season auto");
      }
    }
  }
}
