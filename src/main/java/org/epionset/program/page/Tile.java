package org.epionset.program.page;

import java.util.List;

/** How many series are in one state. The kind is a class of the page's style. */
record Tile(String kind, String count, String label, boolean none) {
  static Tile of(String kind, String label, List<? extends WatchedRow> rows) {
    return new Tile(kind, Wording.number(rows.size()), label, rows.isEmpty());
  }
}
