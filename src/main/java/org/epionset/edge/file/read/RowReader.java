package org.epionset.edge.file.read;

import java.util.List;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.format.Row;

/** Makes series of a table's data rows. */
interface RowReader {
  void read(Row row);

  /** Hands the series over, sorted by name, date and report time. */
  List<SeriesRows> finish(RegionNames names, ReadingNotes notes);
}
