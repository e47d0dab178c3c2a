package org.epionset.edge.file.read;

import org.epionset.BadInputException;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.format.Row;

/** Stops at a bad row or, if the user asks, skips and counts it. */
final class BadRows {
  private static final int SHOWN = 5;

  private final boolean skip;
  private final ReadingNotes notes;
  private long count;
  private long lastLine = -1;

  BadRows(boolean skip, ReadingNotes notes) {
    this.skip = skip;
    this.notes = notes;
  }

  void add(Row row, String cause) {
    // An open quote swallows the following lines, so skipping this row would lose them all.
    if (row.cells().stream().anyMatch(cell -> cell.contains("\n") || cell.contains("\r"))) {
      throw new BadInputException(
          row.place() + ": " + cause + "; a cell runs over several lines, so check its quotes");
    }
    if (!skip) {
      throw new BadInputException(row.place() + ": " + cause + "; --skip-bad-rows skips such rows");
    }
    if (row.line() != lastLine && ++count <= SHOWN) {
      notes.warn(row.place() + ": " + cause);
    }
    lastLine = row.line();
  }

  void report(boolean wide) {
    if (count > 0) {
      notes.warn(
          "skipped " + (wide ? "the bad cells of " : "") + ReadingNotes.count(count, "bad row"));
    }
  }
}
