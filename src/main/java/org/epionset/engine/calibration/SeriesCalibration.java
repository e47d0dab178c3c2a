package org.epionset.engine.calibration;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.math.calendar.Season;

/**
 * One series' seasons with their plans, oldest first.
 *
 * @param seasonless the usual seasons of the years in which none was found
 * @param delay as it was learnt; none if the settings state one
 */
public record SeriesCalibration(
    SeriesCounts counts,
    Map<Season, SolvedPlan> seasons,
    List<Season> seasonless,
    ReportingDelay delay,
    List<CalibrationNotes.Note> notes) {
  public CalibrationNotes summary() {
    return new CalibrationNotes(
        counts.series(),
        counts.isEmpty() ? null : counts.get(counts.size() - 1).period().lastEpochDay(),
        seasons.size(),
        notes);
  }

  /** The plans, opened. The function gives the hash that names one. */
  public List<PlannedSeason> planned(ToLongFunction<SolvedPlan> hash) {
    return seasons.entrySet().stream()
        .map(
            each ->
                new PlannedSeason(
                    each.getKey(),
                    hash.applyAsLong(each.getValue()),
                    new SeasonDetector(each.getValue())))
        .toList();
  }

  public SeriesPlan plan(SeriesSettings settings, WavePlan waves, ToLongFunction<SolvedPlan> hash) {
    return SeriesPlan.of(settings, planned(hash), seasonless, waves.of(counts.series(), 0), delay);
  }

  void note(int year, CalibrationNotes.Kind kind, String text) {
    notes.add(new CalibrationNotes.Note(year, kind, text));
  }
}
