package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Columns lined up for a terminal. A heading that starts with ">" sets its column flush right. */
final class TextColumns {
  private final String[] headings;
  private final List<String[]> rows = new ArrayList<>();

  TextColumns(String... headings) {
    this.headings = headings.clone();
    rows.add(
        Arrays.stream(headings)
            .map(heading -> heading.replaceFirst("^>", ""))
            .toArray(String[]::new));
  }

  void add(@Nullable Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> cell == null ? "" : cell.toString())
            .toArray(String[]::new));
  }

  void print(PrintWriter out) {
    int[] widths = new int[headings.length];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row[column].length()).max().orElse(0));
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row[column].length());
        line.append(
                headings[column].startsWith(">") ? padding + row[column] : row[column] + padding)
            .append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
