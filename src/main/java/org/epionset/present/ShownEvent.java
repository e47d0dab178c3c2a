package org.epionset.present;

import org.epionset.calendar.Period;
import org.epionset.monitor.Announcement;
import org.epionset.monitor.Event;
import org.epionset.watch.EventKind;
import org.epionset.watch.season.Intensity;
import org.epionset.watch.season.SeasonAssessment;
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
