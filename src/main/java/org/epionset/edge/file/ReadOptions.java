package org.epionset.edge.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. Whatever is null or empty is detected.
 *
 * @param seasonStart the first week of the seasons by which the file dates its rows
 * @param zeros the marks that stand for a count of zero
 * @param otherNames for each name in the table of regions, the region that it stands for
 * @param lineList how to count a file with one row for each case; null for a table of counts
 */
public record ReadOptions(
    Columns columns,
    Spelling spelling,
    @Nullable WeekSystem weeks,
    @Nullable DateMeaning dates,
    boolean cumulative,
    boolean absentIsZero,
    boolean skipBadRows,
    @Nullable Integer seasonStart,
    @Nullable CountBy lineList,
    List<String> zeros,
    Map<String, String> otherNames) {

  public static ReadOptions detectAll() {
    return new ReadOptions(
        new Columns(
            List.of(), List.of(), List.of(), List.of(), null, null, List.of(), null, List.of()),
        new Spelling(null, null, null, null, null),
        null,
        null,
        false,
        false,
        false,
        null,
        null,
        List.of(),
        Map.of());
  }

  /** Column names as typed; each filter is COLUMN=VALUE. */
  public record Columns(
      List<String> region,
      List<String> parents,
      List<String> date,
      List<String> cases,
      @Nullable String denominator,
      @Nullable String indicator,
      List<String> strata,
      @Nullable String asOf,
      List<String> filters) {}

  public record Spelling(
      @Nullable Charset encoding,
      @Nullable Character separator,
      @Nullable DecimalMark decimal,
      @Nullable DateOrder dateOrder,
      @Nullable String sheet) {}

  public enum CountBy {
    DAY,
    WEEK
  }

  public enum DecimalMark {
    POINT,
    COMMA,
    /** There are no fractions, and a point sets off thousands whose last zeros may be lost. */
    NONE
  }

  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** What a date stands for: one day, or the week that it starts, ends or lies in. */
  public enum DateMeaning {
    DAY,
    START,
    END,
    WITHIN
  }
}
