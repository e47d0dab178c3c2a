package org.epionset.engine.monitor;

import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * What consumers were told of one event.
 *
 * @param season the year in which its season starts; for a wave, the year of its period
 * @param intensity set for an INTENSITY event only, whose level is part of what it claims
 * @param revision how often the event was retracted before it was last announced
 */
public record Announcement(
    EventKind kind,
    Period period,
    int season,
    @Nullable Intensity intensity,
    int revision,
    boolean standing) {
  static Announcement of(Finding finding, int revision) {
    int season =
        finding.assessment() instanceof SeasonAssessment seen
            ? seen.planned().season().year()
            : finding.period().lastDay().getYear();
    return new Announcement(
        finding.kind(), finding.period(), season, levelOf(finding), revision, true);
  }

  /** Whether the two are about one event. */
  boolean names(Announcement other) {
    return kind == other.kind
        && period.lastEpochDay() == other.period.lastEpochDay()
        && intensity == other.intensity;
  }

  boolean names(Finding finding) {
    return kind == finding.kind()
        && period.lastEpochDay() == finding.period().lastEpochDay()
        && intensity == levelOf(finding);
  }

  Announcement retracted() {
    return new Announcement(kind, period, season, intensity, revision, false);
  }

  private static @Nullable Intensity levelOf(Finding finding) {
    return finding.kind() == EventKind.INTENSITY
            && finding.assessment() instanceof SeasonAssessment seen
        ? seen.intensity()
        : null;
  }
}
