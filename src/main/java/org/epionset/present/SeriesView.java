package org.epionset.present;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.epionset.calibration.CalibrationNotes;
import org.epionset.monitor.JudgedSeries;
import org.epionset.rule.Rule;
import org.epionset.series.SeasonValues;
import org.epionset.series.SeriesId;
import org.epionset.watch.EventKind;
import org.epionset.watch.Finding;
import org.epionset.watch.season.Intensity;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.watch.season.SeasonAssessment;
import org.epionset.watch.season.SeasonState;
import org.epionset.watch.season.SeasonWatch;
import org.jspecify.annotations.Nullable;

/**
 * One series' season, as the season watch walked it.
 *
 * @param rule null where the season has no plan, and then there are no assessments
 * @param watchesAfterEnd whether a rule is left running once the epidemic is over
 */
record SeriesView(
    SeriesId series,
    SeasonValues values,
    @Nullable Rule rule,
    boolean watchesAfterEnd,
    List<SeasonAssessment> assessments,
    List<Finding> findings,
    List<CalibrationNotes.Note> notes) {
  static SeriesView of(JudgedSeries judged, SeasonValues values) {
    SeriesId series = judged.counts().series();
    int year = values.season().year();
    List<CalibrationNotes.Note> notes =
        judged.calibration().notes().stream().filter(note -> note.season() == year).toList();
    SeasonWatch watch = judged.watches().season();
    PlannedSeason planned = watch.inYear(year);
    if (planned == null) {
      return new SeriesView(series, values, null, false, List.of(), List.of(), notes);
    }
    List<SeasonAssessment> assessments = new ArrayList<>();
    SeasonState state = watch.start();
    List<Finding> findings =
        watch.walk(
            state,
            values.counts(),
            count -> assessments.add(Objects.requireNonNull(watch.assess(state))));
    return new SeriesView(
        series,
        values,
        planned.plan().rule(),
        planned.detector().watchesAfterEnd(),
        assessments,
        findings,
        notes);
  }

  /** Whether any period was judged. */
  boolean monitored() {
    return assessments.stream().anyMatch(seen -> PeriodState.of(seen) != PeriodState.NO_DATA);
  }

  PeriodState state(int index) {
    if (index >= values.size() || Double.isNaN(values.cases(index))) {
      return PeriodState.NO_DATA;
    }
    return rule == null ? PeriodState.NOT_MONITORED : PeriodState.of(assessments.get(index));
  }

  OptionalInt firstOnset() {
    return findings.stream()
        .filter(finding -> finding.kind() == EventKind.ONSET)
        .mapToInt(finding -> values.season().indexOf(finding.period()))
        .findFirst();
  }

  /** The highest level that an event announced. */
  Optional<Intensity> peak() {
    return findings.stream()
        .map(finding -> ((SeasonAssessment) finding.assessment()).intensity())
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder());
  }

  List<String> refusals() {
    List<String> given = texts(CalibrationNotes.Kind.REFUSAL);
    return given.isEmpty() && rule == null && values.observed() > 0
        ? List.of("it has too few earlier seasons to be fitted on")
        : given;
  }

  List<String> warnings() {
    return texts(CalibrationNotes.Kind.WARNING);
  }

  private List<String> texts(CalibrationNotes.Kind kind) {
    return notes.stream()
        .filter(note -> note.kind() == kind)
        .map(CalibrationNotes.Note::text)
        .toList();
  }
}
