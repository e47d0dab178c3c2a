package org.epionset.program.page;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.epionset.engine.calibration.CalibrationNotes;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.monitor.Explanation;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.Phase;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * One series' season, as the season watch walked it.
 *
 * @param values those of its own window
 * @param start the index at which that window begins
 * @param end the index after its last period that is over; at most start if it has not begun
 * @param planned null where the season has no plan, and then there are no assessments
 * @param assessments by their place in the window
 */
record SeasonRow(
    SeriesId series,
    SeasonValues values,
    int start,
    int end,
    @Nullable PlannedSeason planned,
    Map<Integer, SeasonAssessment> assessments,
    List<ShownEvent> events,
    List<String> refusals,
    List<String> warnings)
    implements WatchedRow {

  /** The span holds the windows of all series that have a plan in its year. */
  static SeasonRow of(
      SeriesView view, List<SeasonAssessment> judgedPeriods, Season span, int elapsed) {
    JudgedSeries judged = view.judged();
    SeasonWatch watch = judged.watches().season();
    PlannedSeason planned = watch.inYear(span.year());
    List<String> refusals = notes(judged, span.year(), CalibrationNotes.Kind.REFUSAL);
    Season window = planned != null ? planned.season() : span;
    SeasonValues values = judged.counts().in(window);
    int start = span.indexOf(window.period(0));
    int end = Math.min(elapsed, start + window.periods());
    Map<Integer, SeasonAssessment> assessments =
        judgedPeriods.stream()
            .filter(seen -> seen.planned().equals(planned))
            .collect(Collectors.toMap(SeasonAssessment::index, seen -> seen));
    List<ShownEvent> events =
        view.events().stream()
            .filter(event -> !event.kind().isOfWave() && event.season() == span.year())
            .toList();
    if (planned == null && refusals.isEmpty() && values.observed() > 0) {
      refusals = List.of(whyUnplanned(judged.watches().plan(), span.year()));
    }
    return new SeasonRow(
        judged.counts().series(),
        values,
        start,
        end,
        planned,
        assessments,
        events,
        refusals,
        notes(judged, span.year(), CalibrationNotes.Kind.WARNING));
  }

  private static String whyUnplanned(SeriesPlan plan, int year) {
    if (plan.choice().mode() == SeasonChoice.Mode.NONE) {
      return "the settings give it no season watch";
    }
    return plan.seasons().stream().anyMatch(each -> each.season().year() == year - 1)
        ? "its season of this year has not begun, so see the year before"
        : "it has too few earlier seasons to be fitted on";
  }

  private static List<String> notes(JudgedSeries judged, int year, CalibrationNotes.Kind kind) {
    return judged.calibration().notes().stream()
        .filter(note -> note.season() == year && note.kind() == kind)
        .map(CalibrationNotes.Note::text)
        .toList();
  }

  /** Whether any period was judged. */
  boolean monitored() {
    return assessments.values().stream()
        .anyMatch(seen -> PeriodState.of(seen) != PeriodState.NO_DATA);
  }

  /** In the last period of its own season that is over. */
  PeriodState lastState() {
    return end <= start ? PeriodState.NOT_MONITORED : state(end - 1);
  }

  @Override
  public PeriodState state(int index) {
    if (index < start || index >= start + values.season().periods()) {
      return PeriodState.OFF_SEASON;
    }
    Count count = count(index);
    if (count == null || count.isMissing()) {
      return PeriodState.NO_DATA;
    }
    SeasonAssessment seen = assessment(index);
    return seen == null ? PeriodState.NOT_MONITORED : PeriodState.of(seen);
  }

  @Override
  public @Nullable Count count(int index) {
    int own = index - start;
    return own < 0 || own >= values.size()
        ? null
        : new Count(values.season().period(own), values.cases(own), values.denominator(own));
  }

  @Override
  public @Nullable SeasonAssessment assessment(int index) {
    return assessments.get(index - start);
  }

  @Override
  public char watching(int index) {
    if (planned == null || assessment(index) == null) {
      return '-';
    }
    SeasonAssessment before = assessment(index - 1);
    return switch (before == null ? Phase.BEFORE : before.phase()) {
      case BEFORE -> 'o';
      case DURING -> 'e';
      case AFTER -> planned.detector().watchesAfterEnd() ? 'o' : '-';
    };
  }

  @Override
  public @Nullable String remark(int index) {
    SeasonAssessment seen = assessment(index);
    if (seen != null && seen.count().adjustment() != null) {
      return Explanation.of(seen.count(), seen.count().adjustment());
    }
    return seen != null && !seen.count().isMissing() && state(index) == PeriodState.NO_DATA
        ? "Not judged: it has no usable denominator."
        : null;
  }

  OptionalInt firstOnset() {
    return events.stream()
        .filter(event -> event.kind() == EventKind.ONSET)
        .mapToInt(event -> start + values.season().indexOf(event.period()))
        .findFirst();
  }

  /** The highest level that an event announced. */
  Optional<Intensity> peak() {
    return events.stream()
        .map(ShownEvent::intensity)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder());
  }
}
