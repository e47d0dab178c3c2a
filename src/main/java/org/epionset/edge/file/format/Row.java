package org.epionset.edge.file.format;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.edge.file.FormulaGuard;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table.
 *
 * @param fault why the line could not be split into cells
 */
public record Row(long line, List<String> cells, @Nullable String fault) {
  private static final String INVISIBLE = "\0\032\u200B\uFEFF";

  private static final char NO_BREAK_SPACE = 0xA0;

  public Row(long line, List<String> cells) {
    this(line, cells, null);
  }

  /** The text as its writer meant it; empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? clean(cells.get(column)) : "";
  }

  /** The number of cells up to the last that is not empty. */
  public int reach() {
    int reach = cells.size();
    while (reach > 0 && cell(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  public List<String> filled() {
    return IntStream.range(0, cells.size()).mapToObj(this::cell).filter(c -> !c.isEmpty()).toList();
  }

  public String place() {
    return "line " + line;
  }

  public static String clean(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    String text = cell.substring(start, end);
    // ="007" is how exports keep a spreadsheet from dropping zeros.
    if (text.startsWith("=\"") && text.matches("=\"[\\d-]++\"")) {
      return text.substring(2, text.length() - 1);
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= NO_BREAK_SPACE) {
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        return FormulaGuard.remove(composed.replace(NO_BREAK_SPACE, ' '));
      }
    }
    return FormulaGuard.remove(text);
  }

  private static boolean isPadding(char c) {
    return (c <= ' ' || c > '~')
        && (Character.isWhitespace(c) || Character.isSpaceChar(c) || INVISIBLE.indexOf(c) >= 0);
  }
}
