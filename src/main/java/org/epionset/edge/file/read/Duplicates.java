package org.epionset.edge.file.read;

import static org.epionset.BadInputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.ReportTimes;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.layout.DataRows;
import org.epionset.edge.file.layout.Header;
import org.epionset.edge.file.layout.Layout;
import org.epionset.edge.file.layout.Layout.Measure;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/** Several rows for one series and period. They are never summed, and never dropped silently. */
final class Duplicates {
  private static final int EXAMINED = 50;

  private record Slot(SeriesId series, Period period, long reportTime) {}

  private final Layout layout;
  private final Timeline timeline;
  private final ReportTimes times;
  private final Map<Slot, List<Row>> conflicting = new LinkedHashMap<>();
  private final Map<Slot, List<Row>> agreeing = new LinkedHashMap<>();
  private long conflicts;
  private long repeats;

  Duplicates(Layout layout, Timeline timeline) {
    this.layout = layout;
    this.timeline = timeline;
    this.times = timeline.reportTimes();
  }

  /**
   * Leaves one row for each period and release of a sorted series; a missing one where the rows
   * disagree.
   */
  SeriesRows merge(SeriesRows rows) {
    SeriesRows merged = rows.emptyCopy(rows.size());
    for (int first = 0, next = 1; first < rows.size(); first = next++) {
      boolean agree = true;
      for (;
          next < rows.size()
              && rows.day(next) == rows.day(first)
              && rows.time(next) == rows.time(first);
          next++) {
        agree &= rows.get(next).equals(rows.get(first));
      }
      if (next > first + 1) {
        Map<Slot, List<Row>> examples = agree ? agreeing : conflicting;
        if (examples.size() < EXAMINED) {
          examples.put(
              new Slot(rows.id(), rows.get(first).period(), rows.time(first)), new ArrayList<>());
        }
        repeats += agree ? next - first - 1 : 0;
        conflicts += agree ? 0 : 1;
      }
      merged.append(
          rows.day(first),
          agree ? rows.cases(first) : Double.NaN,
          agree ? rows.denominator(first) : Double.NaN,
          rows.time(first));
    }
    return merged;
  }

  /** Reads the table again to name the column that tells the rows apart. */
  void explain(DataRows data, boolean skipBadRows, ReadingNotes notes) throws IOException {
    Map<Slot, List<Row>> examples = conflicts > 0 ? conflicting : agreeing;
    if (examples.isEmpty()) {
      return;
    }
    data.forEach(row -> layout.measures().forEach(measure -> collect(row, measure, examples)));
    Map.Entry<Slot, List<Row>> first = examples.entrySet().iterator().next();
    long one = first.getValue().get(0).line();
    long other = first.getValue().get(1).line();
    String clash =
        "%s %s in %s"
            .formatted(
                one == other
                    ? "two columns of line " + one + " give"
                    : "lines " + one + " and " + other + " both give",
                quote(first.getKey().series().label()),
                first.getKey().period().label());
    List<Integer> telling = tellingColumns(examples);
    if (!telling.isEmpty()) {
      throw new BadInputException(clash + "; " + advice(telling, examples));
    }
    if (conflicts > 0 && !skipBadRows) {
      throw new BadInputException(
          clash
              + ", with different figures, and no column tells them apart; keep one row for each"
              + " region and period, or use --skip-bad-rows to read such periods as missing");
    }
    if (conflicts > 0) {
      notes.warn(
          "read "
              + ReadingNotes.count(conflicts, "period")
              + " with conflicting rows as missing: "
              + clash);
    }
    if (repeats > 0) {
      notes.warn(
          "dropped "
              + ReadingNotes.count(repeats, "exact repeat")
              + (conflicts > 0 ? "" : ": " + clash));
    }
  }

  private void collect(Row row, Measure measure, Map<Slot, List<Row>> examples) {
    Slot slot;
    try {
      Period period = timeline.periodOf(layout.date().text(row, measure.date()));
      long time = layout.asOf() == Layout.NONE ? 0 : times.of(row.cell(layout.asOf()));
      slot = new Slot(layout.series(row, measure), period, time);
    } catch (BadInputException alreadyReported) {
      return;
    }
    List<Row> rows = examples.get(slot);
    if (rows != null && rows.size() < EXAMINED) {
      rows.add(row);
    }
  }

  /** The unused columns in which the clashing rows differ. Labels are preferred to figures. */
  private List<Integer> tellingColumns(Map<Slot, List<Row>> examples) {
    Header header = layout.header();
    Set<Integer> used = layout.usedColumns();
    SortedSet<Integer> differing = new TreeSet<>();
    for (List<Row> rows : examples.values()) {
      differing.addAll(
          header.columns(
              i -> !used.contains(i) && rows.stream().map(r -> r.cell(i)).distinct().count() > 1));
    }
    List<Integer> labels =
        differing.stream()
            .filter(i -> !header.isNumeric(i) || Vocabulary.STRATUM.isIn(header.name(i)))
            .toList();
    return labels.isEmpty() ? List.copyOf(differing) : labels;
  }

  private String advice(List<Integer> telling, Map<Slot, List<Row>> examples) {
    int column = telling.get(0);
    Set<String> values = new LinkedHashSet<>();
    examples.values().forEach(rows -> rows.forEach(row -> values.add(row.cell(column))));
    String name = layout.header().name(column);
    String others =
        values.stream().allMatch(DateText::isDate)
            ? "name it with --as-of if it says when a row was known"
            : Vocabulary.STRATUM.isIn(name)
                ? "keep all, and their total, with --stratum " + quote(name)
                : Vocabulary.REGION.isIn(name) && layout.region().size() == 1
                    ? "keep all, and their sums, with --region "
                        + quote(name)
                        + " --parent "
                        + layout.header().label(layout.region().get(0))
                    : "keep all with --indicator or --region";
    return "they differ in %s. %s holds %s: choose one with --where %s, or %s"
        .formatted(
            layout.header().labels(telling),
            layout.header().label(column),
            BadInputException.list(values),
            quote((name.isEmpty() ? column + 1 : name) + "=" + values.iterator().next()),
            others);
  }
}
