package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.series.SeriesId;

/** Shows a calibration's progress and then its notes, with series that share a note on one line. */
public final class CalibrationLog implements Consumer<CalibrationNotes>, AutoCloseable {
  private static final int NAMES_SHOWN = 10;
  private static final int NOTES_SHOWN = 20;

  private final PrintWriter err;
  private final Progress progress;
  private final Map<CalibrationNotes.Kind, Map<String, SortedSet<String>>> notes =
      new EnumMap<>(CalibrationNotes.Kind.class);
  private long tables;

  public CalibrationLog(PrintWriter err, long series) {
    this.err = err;
    progress = new Progress(err, "Calibrating", series);
  }

  @Override
  public synchronized void accept(CalibrationNotes outcome) {
    tables += outcome.plans();
    progress.advance(1);
    String name = nameOf(outcome.series());
    Map<String, SortedSet<Integer>> seasons = new TreeMap<>();
    for (CalibrationNotes.Note note : outcome.notes()) {
      seasons.computeIfAbsent(note.text(), text -> new TreeSet<>()).add(note.season());
    }
    for (CalibrationNotes.Note note : outcome.notes()) {
      String years =
          seasons.getOrDefault(note.text(), new TreeSet<>()).stream()
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      notes
          .computeIfAbsent(note.kind(), kind -> new TreeMap<>())
          .computeIfAbsent(note.text(), text -> new TreeSet<>())
          .add(note.kind() == CalibrationNotes.Kind.DELAY ? name : name + " in " + years);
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
    notes.forEach(
        (kind, texts) -> {
          switch (kind) {
            case SEASON -> show("Season: ", texts, NAMES_SHOWN);
            case DELAY -> show("Delay: ", texts, NAMES_SHOWN);
            case WARNING -> show("Warning: ", texts, NAMES_SHOWN);
            case REFUSAL -> show("No season watch: ", texts, Integer.MAX_VALUE);
          }
        });
  }

  public static String some(SortedSet<String> names, int most) {
    String shown = names.stream().limit(most).collect(Collectors.joining("; "));
    return names.size() > most ? shown + "; and " + (names.size() - most) + " more" : shown;
  }

  private void show(String heading, Map<String, SortedSet<String>> notes, int names) {
    notes.entrySet().stream()
        .limit(NOTES_SHOWN)
        .forEach(
            note ->
                err.println(
                    heading + some(note.getValue(), Math.min(names, 1000)) + ": " + note.getKey()));
    if (notes.size() > NOTES_SHOWN) {
      err.println(heading + "and " + (notes.size() - NOTES_SHOWN) + " more such notes");
    }
  }
}
