package org.epionset.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.series.SeriesCounts;
import org.epionset.series.SeriesHistory;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.Fit;
import org.epionset.watch.season.PlanSolver;
import org.epionset.watch.season.Pool;
import org.jspecify.annotations.Nullable;

/**
 * From history to solved plans. A series that cannot be fitted is named, and the others go on.
 * Threads may share it.
 */
public final class Calibrator {
  private final CalibrationOptions options;
  private final PlanSolver solver = new PlanSolver();

  public Calibrator(CalibrationOptions options) {
    this.options = options;
  }

  /** Calibrates a whole feed on all cores, and goes on with each series in the same thread. */
  public <T> List<T> calibrateAll(
      List<SeriesCounts> feed, BiFunction<SeriesCounts, SeriesCalibration, T> then) {
    Map<String, PoolSample> samples = new HashMap<>();
    for (SeriesCounts counts : feed) {
      samples
          .computeIfAbsent(PoolSample.groupOf(counts), group -> new PoolSample(group, options))
          .add(counts);
    }
    return feed.parallelStream()
        .map(
            counts ->
                then.apply(counts, calibrate(counts, samples.get(PoolSample.groupOf(counts)))))
        .toList();
  }

  /** Without counts, for a series whose model is given. */
  public SeriesCalibration calibrate(SeriesCounts counts, @Nullable PoolSample sample) {
    SeriesId series = counts.series();
    SeriesHistory history = counts.seasons(options.calendar());
    SeriesCalibration result =
        new SeriesCalibration(series, new LinkedHashMap<>(), new ArrayList<>());
    boolean given = options.needsNoHistory(series);
    if (sample != null && !(given && history.seasons().isEmpty())) {
      int first = history.seasons().isEmpty() ? 0 : history.seasons().get(0).season().year();
      sample
          .years()
          .filter(year -> year >= first)
          .forEach(year -> plan(history, year, sample.pool(year), result));
    }
    if (given && options.today() != null) {
      // The plan must be there for a region's very first count, in whichever weeks it comes.
      int present = options.calendar().seasonAtOrBefore(Period.day(options.today())).year();
      int first = Objects.requireNonNullElse(options.fromSeason(), present);
      for (int year = first; year <= Math.max(first, present + 1); year++) {
        for (PeriodUnit unit : PeriodUnit.values()) {
          plan(new SeriesHistory(series, unit, List.of()), year, Pool.UNINFORMED, result);
        }
      }
    }
    return result;
  }

  private void plan(SeriesHistory history, int year, Pool pool, SeriesCalibration result) {
    Season season = options.calendar().season(year, history.unit());
    if (result.seasons().containsKey(season)) {
      return;
    }
    try {
      Fit fit = Fit.of(history, season, pool, options.settings().of(history.series()));
      result.seasons().put(season, solver.solve(fit.plan()));
      fit.warnings()
          .forEach(warning -> result.notes().add(new CalibrationNotes.Note(year, false, warning)));
    } catch (BadInputException e) {
      result.notes().add(new CalibrationNotes.Note(year, true, String.valueOf(e.getMessage())));
    }
  }
}
