package org.epionset.calibration;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.epionset.calendar.Season;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.watch.season.SeasonDetector;
import org.epionset.watch.season.SolvedPlan;

/** One series' plans, oldest first. */
public record SeriesCalibration(
    SeriesId series, Map<Season, SolvedPlan> seasons, List<CalibrationNotes.Note> notes) {
  public CalibrationNotes summary() {
    return new CalibrationNotes(series, seasons.size(), notes);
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
}
