package org.epionset.program.page;

import org.epionset.engine.monitor.Announcement;
import org.epionset.engine.monitor.Event;
import org.epionset.engine.monitor.Explanation;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * A standing event as a page shows it.
 *
 * @param season the year of its season
 */
public record ShownEvent(
    EventKind kind, Period period, int season, @Nullable Intensity intensity, String text) {
  static ShownEvent of(Event event) {
    Announcement told = event.announcement();
    return new ShownEvent(
        told.kind(),
        told.period(),
        told.season(),
        event.finding() != null && event.finding().assessment() instanceof SeasonAssessment seen
            ? seen.intensity()
            : null,
        Explanation.of(event));
  }
}
