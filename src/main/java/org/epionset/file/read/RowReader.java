package org.epionset.file.read;

import java.util.List;
import org.epionset.file.ReadingNotes;
import org.epionset.file.format.Row;

/** Makes series of a table's data rows. */
interface RowReader {
  void read(Row row);

  /** Hands the series over, sorted by name, date and report time. */
  List<SeriesRows> finish(ReadingNotes notes);
}
