package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.SeriesId;

/** Shows a calibration's progress and then its notes, with series that share a note on one line. */
public final class CalibrationLog implements Consumer<CalibrationNotes>, AutoCloseable {
  private static final int MOST_NAMES = 1000;
  private static final int FAILURES_NAMED = 20;

  private final Map<CalibrationNotes.Kind, Integer> series =
      new EnumMap<>(CalibrationNotes.Kind.class);
  private final Progress progress;
  private final Map<CalibrationNotes.Kind, Map<String, SortedSet<String>>> notes =
      new EnumMap<>(CalibrationNotes.Kind.class);
  private long tables;

  public CalibrationLog(PrintWriter err, long expected) {

    progress = new Progress(err, "Calibrating", expected);
  }

  @Override
  public synchronized void accept(CalibrationNotes outcome) {
    tables += outcome.plans();
    progress.advance(1);
    outcome.notes().stream()
        .map(CalibrationNotes.Note::kind)
        .distinct()
        .forEach(kind -> series.merge(kind, 1, Integer::sum));
    String name = nameOf(outcome.series());
    Map<String, SortedSet<Integer>> seasons = new TreeMap<>();
    for (CalibrationNotes.Note note : outcome.notes()) {
      seasons.computeIfAbsent(note.text(), text -> new TreeSet<>()).add(note.season());
    }
    for (CalibrationNotes.Note note : outcome.notes()) {
      String years = Wording.years(seasons.getOrDefault(note.text(), new TreeSet<>()));
      notes
          .computeIfAbsent(note.kind(), kind -> new TreeMap<>())
          .computeIfAbsent(note.text(), text -> new TreeSet<>())
          .add(note.season() == 0 ? name : name + " in " + years);
    }
  }

  public static String nameOf(SeriesId series) {
    return (series.region().isEmpty() ? "all regions" : "") + series.label();
  }

  public long tables() {
    return tables;
  }

  @Override
  public void close() {
    progress.close();
  }

  /**
   * A summary gives the number of series that a kind of note is about, and the commonest such note.
   */
  public void print(NoteSummary out) {
    notes.forEach(
        (kind, texts) -> {
          String heading =
              switch (kind) {
                case SEASON -> "Season: ";
                case DELAY -> "Delay: ";
                case WARNING -> "Warning: ";
                case REFUSAL -> "No season watch: ";
                case FAILURE -> "Failed: ";
              };
          Map.Entry<String, SortedSet<String>> commonest =
              Collections.max(
                  texts.entrySet(), Comparator.comparingInt(note -> note.getValue().size()));
          out.print(
              texts.entrySet().stream()
                  .map(
                      note ->
                          heading
                              + Wording.some(note.getValue(), MOST_NAMES)
                              + ": "
                              + note.getKey())
                  .toList(),
              heading
                  + Wording.count(series.getOrDefault(kind, 0), "series")
                  + ", such as "
                  + (kind == CalibrationNotes.Kind.FAILURE
                      ? Wording.some(commonest.getValue(), FAILURES_NAMED)
                      : commonest.getValue().first())
                  + ": "
                  + commonest.getKey());
        });
  }
}
