package org.epionset.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesId;
import org.epionset.monitor.Assessment;
import org.epionset.monitor.Detector;
import org.epionset.monitor.EventKind;
import org.epionset.monitor.Finding;
import org.epionset.monitor.Intensity;
import org.epionset.monitor.SeasonTable;
import org.epionset.spec.Spec;
import org.jspecify.annotations.Nullable;

/**
 * One series' season, as the detector walked it.
 *
 * @param rule null where the season has no table, and then there are no assessments
 * @param watchesAfterEnd whether a rule is left running once the epidemic is over
 */
record Track(
    SeriesId series,
    SeasonValues values,
    @Nullable Spec rule,
    boolean watchesAfterEnd,
    List<Assessment> assessments,
    List<Finding> findings,
    List<Report.Note> notes) {

  static Track of(
      SeriesId series,
      SeasonValues values,
      SeasonTable.@Nullable Stored stored,
      List<Report.Note> notes) {
    if (stored == null) {
      return new Track(series, values, null, false, List.of(), List.of(), notes);
    }
    SeasonTable table = SeasonTable.open(stored);
    List<Assessment> assessments = new ArrayList<>();
    List<Finding> findings = new ArrayList<>();
    double[] state = Detector.start(table);
    for (int i = 0; i < values.size(); i++) {
      Detector.step(table, state, i, values.cases(i), values.denominator(i), findings::add);
      assessments.add(Detector.assess(table, state, i, values.cases(i), values.denominator(i)));
    }
    return new Track(
        series,
        values,
        stored.spec().section("rule"),
        stored.values().size() > 1,
        assessments,
        findings,
        notes);
  }

  /** Whether any period was judged. */
  boolean monitored() {
    return assessments.stream().anyMatch(seen -> State.of(seen) != State.NO_DATA);
  }

  State state(int index) {
    if (index >= values.size() || Double.isNaN(values.cases(index))) {
      return State.NO_DATA;
    }
    return rule == null ? State.NOT_MONITORED : State.of(assessments.get(index));
  }

  OptionalInt firstOnset() {
    return findings.stream()
        .filter(finding -> finding.kind() == EventKind.ONSET)
        .mapToInt(finding -> finding.assessment().index())
        .findFirst();
  }

  /** The highest level that an event announced. */
  Optional<Intensity> peak() {
    return findings.stream()
        .map(finding -> finding.assessment().intensity())
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder());
  }

  List<String> refusals() {
    List<String> given = texts(true);
    return given.isEmpty() && rule == null && values.observed() > 0
        ? List.of("it has too few earlier seasons to be fitted on")
        : given;
  }

  List<String> warnings() {
    return texts(false);
  }

  private List<String> texts(boolean refused) {
    return notes.stream().filter(note -> note.refused() == refused).map(Report.Note::text).toList();
  }
}
