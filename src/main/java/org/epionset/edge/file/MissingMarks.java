package org.epionset.edge.file;

/**
 * What publishers write for a missing or suppressed count, so that records are read as files are.
 */
public final class MissingMarks {
  private MissingMarks() {}

  public static boolean isMark(String text) {
    return Numbers.isMissing(text);
  }

  /** Such as -99 or -999999. */
  public static boolean isSentinel(double value) {
    return value < 0 && Numbers.isMissing(Numbers.spell(value));
  }
}
