package org.epionset.engine.plugin.view;

import java.util.List;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;

/**
 * One series as the pages and a backtest see it.
 *
 * @param notes what calibration said of it
 * @param events in order; for a running system those of the alarm topic, so that no page disagrees
 *     with it
 */
public record SeriesView(
    SeriesCounts counts,
    SeriesSettings settings,
    SeriesPlan plan,
    List<CalibrationNotes.Note> notes,
    List<ShownEvent> events) {
  public SeriesId id() {
    return counts.series();
  }

  public TimeAxis axis() {
    return TimeAxis.of(counts);
  }

  public List<ShownEvent> eventsOf(WatchType type) {
    return events.stream().filter(event -> type.kinds().contains(event.kind())).toList();
  }

  /** The same without the counts and events after an epoch day. */
  public SeriesView until(int day) {
    return new SeriesView(
        counts.until(day),
        settings,
        plan,
        notes,
        events.stream().filter(event -> event.period().lastEpochDay() <= day).toList());
  }

  /** The end of the latest report of any of them, as an epoch day. */
  public static int lastDay(List<SeriesView> series) {
    return series.stream()
        .mapToInt(each -> each.counts.lastReport().lastEpochDay())
        .max()
        .orElse(0);
  }
}
