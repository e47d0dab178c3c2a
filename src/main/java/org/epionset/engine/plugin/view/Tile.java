package org.epionset.engine.plugin.view;

import java.util.List;

/** How many series are in one state. The kind is a class of the page's style. */
public record Tile(String kind, String count, String label, boolean none) {
  public static Tile of(String kind, String label, List<Curve> rows) {
    return new Tile(kind, Wording.number(rows.size()), label, rows.isEmpty());
  }
}
