package org.epionset.engine.watch.season;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.PeriodState;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/** Draws a series as the season watch saw it, over all its seasons and the time between them. */
final class SeasonCurve {
  private SeasonCurve() {}

  static Curve of(SeriesView series) {
    SeasonWatch watch = SeasonWatch.of(series.plan());
    Curve curve = Curve.unwatched(series.counts(), series.axis(), notes(series, watch.schedule()));
    SeasonState state = watch.start();
    SeasonAssessment before = null;
    for (Count count : series.plan().judged(series.counts())) {
      watch.step(state, count, finding -> {});
      SeasonAssessment seen = watch.assess(state);
      int index = curve.axis().indexOf(count.period());
      Count reported = curve.points().get(index).count();
      Season season = watch.schedule().seasonAt(count.period());
      if (seen != null && seen.count().period().equals(count.period())) {
        curve
            .points()
            .set(
                index,
                point(
                    reported,
                    seen,
                    before != null && before.planned().equals(seen.planned()) ? before : null));
        before = seen;
      } else if (season != null && !season.contains(count.period())) {
        curve
            .points()
            .set(
                index,
                new Curve.Point(PeriodState.OFF_SEASON, reported, null, Curve.RESTING, null));
      }
    }
    return curve;
  }

  private static Curve.Point point(
      @Nullable Count count, SeasonAssessment seen, @Nullable SeasonAssessment before) {
    // Without the denominator that its model needs, a count has no expected level and says nothing.
    boolean usable =
        count != null
            && !count.isMissing()
            && !seen.count().isMissing()
            && !Double.isNaN(seen.expected());
    PeriodState state =
        switch (seen.phase()) {
          case BEFORE -> PeriodState.QUIET;
          case AFTER -> PeriodState.OVER;
          case DURING ->
              seen.intensity() == null
                  ? PeriodState.UNGRADED
                  : PeriodState.valueOf(seen.intensity().name());
        };
    char watching =
        switch (before == null ? Phase.BEFORE : before.phase()) {
          case BEFORE -> 'o';
          case DURING -> 'e';
          case AFTER -> seen.planned().detector().watchesAfterEnd() ? 'o' : Curve.RESTING;
        };
    Adjustment adjustment = seen.count().adjustment();
    return new Curve.Point(
        usable ? state : PeriodState.unjudged(count),
        count,
        seen,
        watching,
        adjustment != null
            ? Explanation.of(seen.count(), adjustment)
            : usable || seen.count().isMissing()
                ? null
                : "Not judged: it has no usable denominator.");
  }

  /** Each refusal and warning once, with the years that it is about. */
  private static List<String> notes(SeriesView series, SeasonSchedule schedule) {
    if (schedule.choice().mode() == SeasonChoice.Mode.NONE) {
      return List.of("The settings switch it off.");
    }
    Map<String, List<Integer>> years = new LinkedHashMap<>();
    for (CalibrationNotes.Note note : series.notes()) {
      if (note.refused() || note.kind() == CalibrationNotes.Kind.WARNING) {
        years
            .computeIfAbsent(
                (note.refused() ? "Not watched" : "Warning") + " in …: " + note.text() + ".",
                text -> new ArrayList<>())
            .add(note.season());
      }
    }
    return years.isEmpty() && schedule.seasons().isEmpty()
        ? List.of("It has no plan. That takes a regular season, and two past ones.")
        : years.entrySet().stream()
            .map(each -> each.getKey().replaceFirst("…", Wording.years(each.getValue())))
            .toList();
  }
}
