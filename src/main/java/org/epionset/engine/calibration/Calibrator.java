package org.epionset.engine.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.epionset.AllCores;
import org.epionset.BadInputException;
import org.epionset.engine.calibration.CalibrationNotes.Kind;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.Fit;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.Pool;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;

/**
 * From history to each series' seasons, solved plans and reporting delay. A series that cannot be
 * fitted is named, and the others go on. Threads may share it.
 */
public final class Calibrator {
  private final CalibrationOptions options;
  private final PlanSolver solver;
  private final Map<String, Pooling> groups = new ConcurrentHashMap<>();

  public Calibrator(CalibrationOptions options) {
    this(options, new PlanSolver());
  }

  /** With a solver that remembers the solutions of earlier calibrations. */
  public Calibrator(CalibrationOptions options, PlanSolver solver) {
    this.solver = solver;
    this.options = options;
  }

  /** Calibrates a whole feed on all cores, and goes on with each series in the same thread. */
  public <T> List<T> calibrateAll(List<SeriesCounts> feed, Function<SeriesCalibration, T> then) {
    Map<String, PoolSample> samples = new HashMap<>();
    for (SeriesCounts counts : feed) {
      samples
          .computeIfAbsent(PoolSample.groupOf(counts), group -> new PoolSample(group, options))
          .add(counts);
    }
    groups.clear();
    samples.values().forEach(this::learn);
    // Only one thread learns a pool, so the others help it first.
    groups.values().forEach(group -> group.sample.drawn().parallelStream().forEach(group::sampled));
    return AllCores.map(feed, counts -> then.apply(calibrate(counts)));
  }

  /** Takes a group's sample, which must come before any of its series. */
  public void learn(PoolSample sample) {
    groups.put(sample.group(), new Pooling(sample, options.settings()));
  }

  /** The counts may be empty for a series whose model is given. */
  public SeriesCalibration calibrate(SeriesCounts counts) {
    SeriesId series = counts.series();
    SeasonChoice choice = options.settings().of(series).choice();
    Pooling group = groups.get(PoolSample.groupOf(counts));
    ReportingDelay delay =
        group == null || counts.isEmpty() || options.settings().of(series).delay() != null
            ? ReportingDelay.NONE
            : group.revisions.delayOf(counts.revisions());
    SeriesCalibration result =
        new SeriesCalibration(
            counts, new LinkedHashMap<>(), new ArrayList<>(), delay, new ArrayList<>());
    if (!delay.isNone()) {
      int age = counts.dayKnown() - counts.lastReport().lastEpochDay();
      result.note(
          0,
          Kind.DELAY,
          "its revisions show that the newest count is about "
              + 10 * Math.round(10 * delay.at(age))
              + "% complete, so recent counts are corrected");
    }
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
    if (options.needsNoHistory(series) && options.today() != null) {
      // The plan must be there for a region's very first count, in whichever weeks it comes.
      int present = choice.calendar().seasonAtOrBefore(Period.day(options.today())).year();
      int first = Objects.requireNonNullElse(options.fromSeason(), present);
      for (int year = first; year <= Math.max(first, present + 1); year++) {
        for (PeriodUnit unit : PeriodUnit.values()) {
          fit(
              new SeriesHistory(series, unit, List.of()),
              choice.calendar().season(year, unit),
              Pool.UNINFORMED,
              result);
        }
      }
    }
    return result;
  }

  private void calibrate(
      Pooling group,
      int year,
      Function<SeasonCalendar, SeriesHistory> histories,
      SeriesCalibration result) {
    SeriesCounts counts = result.counts();
    SeasonChoice choice = options.settings().of(counts.series()).choice();
    SeasonCalendar found = group.seasonOf(counts, year);
    SeasonCalendar calendar = Objects.requireNonNullElse(found, choice.calendar());
    Season season = calendar.season(year, counts.unit());
    boolean begun = found == null || calendar.firstSeasonFrom(counts.get(0).period()) <= year;
    if (!begun || !group.sample.wants(calendar, year)) {
      return;
    }
    if (found != null) {
      if (!found.equals(choice.calendar())) {
        result.note(
            year, Kind.SEASON, "its past epidemics show a season of weeks " + found.window());
      }
      fit(histories.apply(found), season, group.pool(found, year), result);
    } else if (choice.mode() == SeasonChoice.Mode.AUTO) {
      result.seasonless().add(season);
      result.note(
          year,
          Kind.REFUSAL,
          group.profile(counts, season).years() < 2
              ? "it has under two years of history, too few to show a season"
              : "its history shows no regular season");
    }
  }

  private void fit(SeriesHistory history, Season season, Pool pool, SeriesCalibration result) {
    if (result.seasons().containsKey(season)) {
      return;
    }
    try {
      Fit fit = Fit.of(history, season, pool, options.settings().of(history.series()).season());
      result.seasons().put(season, solver.solve(fit.plan()));
      fit.warnings().forEach(warning -> result.note(season.year(), Kind.WARNING, warning));
    } catch (BadInputException e) {
      result.note(season.year(), Kind.REFUSAL, String.valueOf(e.getMessage()));
    }
  }

  private static void warnOfAMissedSeason(
      Pooling group, SeasonChoice choice, SeriesCalibration result) {
    Season latest = result.seasons().keySet().stream().reduce((one, next) -> next).orElse(null);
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
