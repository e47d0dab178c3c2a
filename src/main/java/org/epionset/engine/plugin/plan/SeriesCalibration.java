package org.epionset.engine.plugin.plan;

import java.util.List;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.series.SeriesCounts;

/**
 * What calibration makes of one series. Each watch's planner adds its plans and notes.
 *
 * @param counts empty for a series whose model is given and that has not reported yet
 */
public record SeriesCalibration(
    SeriesCounts counts,
    CalibrationOptions options,
    List<Plan> plans,
    List<CalibrationNotes.Note> notes) {
  public SeriesSettings settings() {
    return options.settings().of(counts.series());
  }

  public CalibrationNotes summary() {
    return new CalibrationNotes(
        counts.series(),
        counts.isEmpty() ? null : HistoryEnds.End.of(counts, options.today()),
        (int)
            plans.stream()
                .filter(plan -> plan.season() != null && !plan.content().isSeasonless())
                .count(),
        notes);
  }

  public void note(int year, CalibrationNotes.Kind kind, String text) {
    notes.add(new CalibrationNotes.Note(year, kind, text));
  }
}
