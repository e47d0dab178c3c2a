package org.epionset.program.page;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epionset.math.calendar.Period;

/** Every series over the whole file. */
record WaveView(TimeAxis axis, List<WaveRow> rows) {
  /** Empty if no series has a wave watch, or no period is complete. */
  static Optional<WaveView> of(List<SeriesView> series) {
    return series.stream()
        .map(SeriesView::counts)
        .filter(counts -> !counts.isEmpty())
        .map(counts -> counts.get(0).period())
        .min(Comparator.comparingInt(Period::lastEpochDay))
        .map(first -> TimeAxis.until(first, Report.lastDay(series)))
        .filter(axis -> axis.periods() > 0)
        .map(
            axis ->
                new WaveView(axis, series.stream().map(each -> new WaveRow(each, axis)).toList()))
        .filter(view -> view.rows().stream().anyMatch(WaveRow::watched));
  }

  int latest() {
    return axis.periods() - 1;
  }

  /** The rows that are in one of these states in the latest period. */
  List<WaveRow> now(PeriodState... states) {
    return rows.stream().filter(row -> List.of(states).contains(row.state(latest()))).toList();
  }
}
