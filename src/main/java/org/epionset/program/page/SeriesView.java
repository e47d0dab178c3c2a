package org.epionset.program.page;

import java.util.List;
import java.util.Set;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;

/**
 * One series as the report and the live page show it.
 *
 * @param judged gives the curves
 * @param events in order; for a running system those of the alarm topic, so that no page disagrees
 *     with it
 */
public record SeriesView(JudgedSeries judged, List<ShownEvent> events, Set<Attention> attention) {
  public static SeriesView of(JudgedSeries judged) {
    return new SeriesView(
        judged,
        judged.events().stream().map(ShownEvent::of).toList(),
        Attention.of(judged.status()));
  }

  SeriesId id() {
    return counts().series();
  }

  SeriesCounts counts() {
    return judged.counts();
  }
}
