package org.epionset.engine.plugin.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** How one watch and its rivals would have done in hindsight. */
public interface Scorecard {
  /** Whether there was nothing to score. */
  boolean isEmpty();

  /** The lines that introduce its tables as text, or that say why it has none. */
  List<String> introduction();

  /** Null where no series could be scored. */
  @Nullable Comparison comparison();

  default List<String> warnings() {
    return List.of();
  }

  /**
   * Its columns of the CSV, beside region, indicator and watch. No other watch uses these names.
   */
  List<String> columns();

  /** Each outcome by those columns, with its region and indicator. */
  List<Map<String, @Nullable Object>> rows();

  /** The keys that it adds to the JSON. */
  Map<String, Object> tree();

  /** Its verdicts, for the series' pages. */
  List<Mark> marks();

  /** The keys that every watch's part of the JSON begins with. */
  static Map<String, Object> totals(
      String reference, List<? extends Tally> methods, List<? extends Tally> sweep) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("reference", reference);
    tree.put("methods", methods.stream().map(Tally::fields).toList());
    tree.put("sweep", sweep.stream().map(Tally::fields).toList());
    return tree;
  }

  /** A row: the series, and then the cells under the columns. A period is given by its last day. */
  static Map<String, @Nullable Object> row(
      SeriesId series, List<String> columns, @Nullable Object... cells) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("region", series.region());
    row.put("indicator", series.indicator());
    for (int i = 0; i < cells.length; i++) {
      row.put(
          columns.get(i),
          cells[i] instanceof Period period ? period.lastDay().toString() : cells[i]);
    }
    return row;
  }
}
