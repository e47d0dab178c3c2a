package org.epionset.edge.file;

import java.util.regex.Pattern;

/** The apostrophe that keeps a spreadsheet from running a cell, and its removal on reading. */
public final class FormulaGuard {
  // Text that already starts with apostrophes gets one more, so that removal is exact.
  private static final Pattern FORMULA = Pattern.compile("['\\h\\v]*+[=+\\-@＝＋－＠]");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?([eE]-?\\d++)?");

  private FormulaGuard() {}

  public static String add(String cell) {
    boolean harmless =
        cell.isEmpty()
            || Character.isLetterOrDigit(cell.charAt(0))
            || !FORMULA.matcher(cell).lookingAt()
            || NEGATIVE_NUMBER.matcher(cell).matches();
    return harmless ? cell : "'" + cell;
  }

  public static String remove(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
