package org.epionset.engine.area;

import java.util.SortedSet;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesId;

/**
 * What the summing of areas remembers. A ledger or a set of members that it hands out keeps its
 * changes.
 */
public interface AreaStore {
  /** An empty one for a new series. */
  Ledger ledger(SeriesId series);

  /** Those of an area's members along an axis whose ledgers are not empty. */
  SortedSet<SeriesId> members(SeriesId area, int axis);

  /** Where the sum of those members stood at the start of each quarter. */
  QuarterStore<byte[]> starts(SeriesId area, int axis);
}
