package org.epionset.testing;

import java.util.stream.Stream;
import org.epionset.engine.area.Regions;
import org.epionset.engine.series.RegionRow;

/** Tables of regions, written briefly. */
public final class Places {
  private Places() {}

  /** Each row is a region, its parent and perhaps its population, with spaces between them. */
  public static Regions regions(String... rows) {
    return new Regions(
        Stream.of(rows)
            .map(row -> row.split(" ", -1))
            .map(
                cells ->
                    new RegionRow(
                        "",
                        cells[0],
                        cells[1],
                        cells.length > 2 ? Double.parseDouble(cells[2]) : Double.NaN,
                        ""))
            .toList());
  }
}
