package org.epionset.engine.monitor;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.Assessment;
import org.epionset.engine.watch.Finding;
import org.jspecify.annotations.Nullable;

/** Compares one series' findings with what was announced, and emits the difference. */
record Announcer(SeriesId series, Watches watches, Consumer<Event> events) {
  /**
   * Retracts what the findings no longer bear out. The function gives a period as it is now seen.
   */
  void retract(
      Quarter quarter, List<Finding> findings, Function<Announcement, @Nullable Assessment> seen) {
    for (int i = 0; i < quarter.announcements.size(); i++) {
      Announcement told = quarter.announcements.get(i);
      if (told.standing() && watches.covers(told) && findings.stream().noneMatch(told::names)) {
        quarter.announcements.set(i, told.retracted());
        retell(told.retracted(), List.of(), seen.apply(told));
      }
    }
  }

  static void retractAll(SeriesId series, Quarter quarter, Consumer<Event> events) {
    quarter.announcements.stream()
        .filter(Announcement::standing)
        .forEach(told -> events.accept(new Event(series, told.retracted(), null)));
    quarter.announcements.replaceAll(Announcement::retracted);
  }

  /** Announces the finding, unless it stands already. */
  void announce(Quarter quarter, Finding finding) {
    Announcement told =
        quarter.announcements.stream().filter(each -> each.names(finding)).findAny().orElse(null);
    if (told == null || !told.standing()) {
      Announcement announcement = Announcement.of(finding, told == null ? 0 : told.revision() + 1);
      quarter.announcements.remove(told);
      quarter.announcements.add(announcement);
      events.accept(new Event(series, announcement, finding));
    }
  }

  /** Emits an earlier announcement or its retraction, with its period as it is now seen. */
  void retell(Announcement told, List<Finding> findings, @Nullable Assessment seen) {
    Finding unfounded = seen == null ? null : new Finding(told.kind(), seen, Double.NaN);
    events.accept(
        new Event(series, told, findings.stream().filter(told::names).findAny().orElse(unfounded)));
  }
}
