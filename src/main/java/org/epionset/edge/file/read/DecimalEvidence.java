package org.epionset.edge.file.read;

import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.format.RowSource;
import org.jspecify.annotations.Nullable;

/** Settles the decimal mark from the numbers that can be read in one way only. */
final class DecimalEvidence {
  private static final int ENOUGH = 1_000;

  private int points;
  private int commas;
  private @Nullable String doubtful;

  void see(String cell, Row row) {
    if (points + commas >= ENOUGH || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
      return;
    }
    boolean point = Numbers.fits(cell, DecimalMark.POINT);
    boolean comma = Numbers.fits(cell, DecimalMark.COMMA);
    if (point != comma && !Numbers.isMissing(cell)) {
      points += point ? 1 : 0;
      commas += comma ? 1 : 0;
    } else if (point && comma && doubtful == null) {
      doubtful = row.place() + ": " + BadInputException.quote(cell);
    }
  }

  DecimalMark settle(RowSource table, ReadingNotes notes) {
    if (commas > points) {
      notes.note("numbers have a decimal comma");
      return DecimalMark.COMMA;
    }
    if (points == 0 && doubtful != null) {
      if (!table.isCommaSeparated()) {
        throw new BadInputException(
            doubtful
                + " may be thousands or a decimal, and no row settles it; use --decimal point or"
                + " --decimal comma");
      }
      notes.warn(
          doubtful
              + " is read with the point as decimal mark and the comma for thousands; if that is"
              + " wrong, use --decimal comma");
    }
    return DecimalMark.POINT;
  }
}
