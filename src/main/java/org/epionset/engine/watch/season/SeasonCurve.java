package org.epionset.engine.watch.season;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.PeriodState;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.ShownEvent;
import org.epionset.engine.plugin.view.TimeAxis;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * One series' curve in one year, with the place of its own season on that year's axis.
 *
 * @param window the series' season
 * @param start the index at which the window begins
 * @param end the index after its last period that is over; at most start if it has not begun
 */
record SeasonCurve(Curve curve, Season window, int start, int end) {
  /**
   * The span holds the windows of all series that have a plan in its year.
   *
   * @param judged every period that the watch judged in this series
   * @param elapsed how many periods of the span were over when the feed ended
   */
  static SeasonCurve of(
      SeriesView series, List<SeasonAssessment> judged, Season span, int elapsed) {
    SeasonSchedule schedule = SeasonWatch.of(series.plan()).schedule();
    PlannedSeason planned =
        schedule.judging(series.counts().unit()).stream()
            .filter(each -> each.season().year() == span.year())
            .findFirst()
            .orElse(null);
    Season window = planned != null ? planned.season() : span;
    List<Count> counts = series.counts().in(window).counts();
    int start = span.indexOf(window.period(0));
    Map<Integer, SeasonAssessment> seen =
        judged.stream()
            .filter(each -> each.planned().equals(planned))
            .collect(Collectors.toMap(SeasonAssessment::index, each -> each));
    List<Curve.Point> points =
        IntStream.range(-start, elapsed - start)
            .mapToObj(
                i ->
                    i < 0 || i >= window.periods()
                        ? new Curve.Point(PeriodState.OFF_SEASON, null, null, Curve.RESTING, null)
                        : point(
                            i < counts.size() ? counts.get(i) : null, seen.get(i), seen.get(i - 1)))
            .toList();
    List<String> refusals = notes(series, span.year(), CalibrationNotes.Kind.REFUSAL);
    if (planned == null && refusals.isEmpty() && !counts.stream().allMatch(Count::isMissing)) {
      refusals = List.of(whyUnplanned(schedule, span.year()));
    }
    return new SeasonCurve(
        new Curve(
            series.id(),
            points,
            series.eventsOf(SeasonType.INSTANCE).stream()
                .filter(event -> event.season() == span.year())
                .toList(),
            refusals,
            notes(series, span.year(), CalibrationNotes.Kind.WARNING),
            new HashMap<>()),
        window,
        start,
        Math.min(elapsed, start + window.periods()));
  }

  /** Every period that the season watch judges in the series, in order. */
  static List<SeasonAssessment> assessments(SeriesView series) {
    SeasonWatch watch = SeasonWatch.of(series.plan());
    SeasonState state = watch.start();
    List<SeasonAssessment> all = new ArrayList<>();
    watch.walk(
        state,
        series.plan().judged(series.counts()),
        count -> {
          SeasonAssessment seen = watch.assess(state);
          if (seen != null && seen.count().period().equals(count.period())) {
            all.add(seen);
          }
        });
    return all;
  }

  /** Whether any period was judged. */
  boolean monitored() {
    return curve.points().stream()
        .anyMatch(point -> point.assessment() != null && !point.state().isUnjudged());
  }

  /** In the last period of its own season that is over. */
  PeriodState lastState() {
    return end <= start ? PeriodState.NOT_MONITORED : curve.points().get(end - 1).state();
  }

  OptionalInt firstOnset() {
    return curve.events().stream()
        .filter(event -> event.kind() == SeasonType.ONSET)
        .mapToInt(event -> start + window.indexOf(event.period()))
        .findFirst();
  }

  /** The highest level that an event announced. */
  Optional<Intensity> peak() {
    return curve.events().stream()
        .map(ShownEvent::level)
        .filter(Objects::nonNull)
        .map(Intensity::valueOf)
        .max(Comparator.naturalOrder());
  }

  /** What is missing of its season, in words. */
  List<String> gaps(TimeAxis axis) {
    if (end <= start) {
      return List.of();
    }
    int[] reported =
        IntStream.range(start, end)
            .filter(i -> !curve.points().get(i).state().isUnjudged())
            .toArray();
    if (reported.length == 0) {
      return List.of("it has no usable count in this season");
    }
    int last = reported[reported.length - 1];
    if (last < end - 1) {
      return List.of("it has no usable count after " + axis.day(last));
    }
    int missing = end - start - reported.length;
    return missing == 0
        ? List.of()
        : List.of(
            "it has no usable count for "
                + missing
                + " "
                + axis.unit()
                + (missing == 1 ? "" : "s"));
  }

  private static Curve.Point point(
      @Nullable Count count, @Nullable SeasonAssessment seen, @Nullable SeasonAssessment before) {
    if (seen == null) {
      return Curve.Point.unwatched(count);
    }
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

  private static String whyUnplanned(SeasonSchedule schedule, int year) {
    if (schedule.choice().mode() == SeasonChoice.Mode.NONE) {
      return "the settings give it no season watch";
    }
    return schedule.inYear(year - 1) != null
        ? "its season of this year has not begun, so see the year before"
        : "it has too few earlier seasons to be fitted on";
  }

  private static List<String> notes(SeriesView series, int year, CalibrationNotes.Kind kind) {
    return series.notes().stream()
        .filter(note -> note.season() == year && note.kind() == kind)
        .map(CalibrationNotes.Note::text)
        .toList();
  }
}
