package org.epionset.edge.file.read;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.dates.ReportTimes;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.layout.KnownLayout;
import org.epionset.edge.file.layout.Layout;
import org.epionset.edge.file.layout.Layout.Measure;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/** Turns the cells of data rows into series, and counts what is missing. */
final class CountReader implements RowReader {
  private static final int LISTED_MARKS = 8;

  /** A report may come this long before its period, to allow for other weeks and time zones. */
  private static final int DAYS_EARLY = 4;

  private final Layout layout;
  private final Timeline timeline;
  private final ReportTimes times;
  private final DecimalMark decimal;
  private final BadRows badRows;
  private final List<String> zeros;
  private final Map<Integer, Integer> flags;
  private final Map<SeriesId, SeriesRows> series = new HashMap<>();
  private final Set<String> marks = new LinkedHashSet<>();
  private long observations;
  private long missing;
  private long ofNobody;
  private boolean anyZero;
  private boolean anyOne;

  CountReader(
      Layout layout, Timeline timeline, DecimalMark decimal, List<String> zeros, BadRows badRows) {
    this.zeros = zeros;
    flags = layout.flags();
    this.layout = layout;
    this.timeline = timeline;
    this.times = timeline.reportTimes();
    this.decimal = decimal;
    this.badRows = badRows;
  }

  @Override
  public void read(Row row) {
    for (Measure measure : layout.measures()) {
      try {
        read(row, measure);
      } catch (BadInputException e) {
        badRows.add(row, String.valueOf(e.getMessage()));
      }
    }
    FileLimits.check(series.size(), FileLimits.SERIES, "series");
    FileLimits.check(observations, FileLimits.OBSERVATIONS, "observations");
  }

  private void read(Row row, Measure measure) {
    boolean empty = row.cell(measure.columns().get(0)).isEmpty();
    // A grid of seasons and weeks has cells for weeks that do not exist, or not yet.
    if (empty && layout.isGrid() && layout.hasDatesAcross()) {
      return;
    }
    String date = layout.date().text(row, measure.date());
    if (layout.isGrid() && isFiller(row, measure) && timeline.lacks(date)) {
      return;
    }
    if (timeline.isBlankDay(date)) {
      return;
    }
    Period period = timeline.periodOf(date);
    long time = layout.asOf() == Layout.NONE ? 0 : times.of(row.cell(layout.asOf()));
    if (layout.asOf() != Layout.NONE
        && time / ReportTimes.DAY <= period.plus(-1).lastEpochDay() - DAYS_EARLY) {
      if (isFiller(row, measure)) {
        return;
      }
      throw new BadInputException(
          "%s is reported on %s, before it began (see --as-of)"
              .formatted(period.label(), ReportTimes.spell(time)));
    }
    SeriesId id = layout.series(row, measure);
    double cases = 0;
    if (!empty || layout.publisher() != KnownLayout.SURVSTAT) {
      for (int column : measure.columns()) {
        cases += isZero(row, column) ? 0 : number(row, column);
      }
    }
    double denominator =
        layout.denominator() == Layout.NONE ? Double.NaN : number(row, layout.denominator());
    // Cases beside a denominator of 0 are kept, and the denominator is read as missing.
    boolean contradictory = denominator == 0 && cases > 0;
    Observation read = Observation.of(id, period, cases, contradictory ? Double.NaN : denominator);
    ofNobody += contradictory ? 1 : 0;
    anyZero |= cases == 0;
    anyOne |= cases == 1;
    if (read.isMissing()) {
      missing++;
      if (marks.size() < LISTED_MARKS) {
        marks.add(cases == 0 ? "0 of 0" : mark(row, measure));
      }
    }
    series
        .computeIfAbsent(id, key -> new SeriesRows(key, timeline.unit(), 0))
        .append(period.lastEpochDay(), read.cases(), read.denominator(), time);
    observations++;
  }

  /** Whether the figure is 0 or missing, and so may be there only to fill the table. */
  static boolean isFiller(Row row, Measure measure) {
    return !measure.columns().isEmpty()
        && measure.columns().stream()
            .map(row::cell)
            .allMatch(cell -> cell.equals("0") || Numbers.isMissing(cell));
  }

  /** In CDC's tables a count of none is an empty cell, with a dash in the column of its flag. */
  private boolean isZero(Row row, int column) {
    Integer flag = flags.get(column);
    return (!zeros.isEmpty() && zeros.contains(row.cell(column)))
        || (flag != null && row.cell(column).isEmpty() && row.cell(flag).equals("-"));
  }

  private double number(Row row, int column) {
    try {
      double number = Numbers.parse(row.cell(column), decimal);
      if (number < 0) {
        throw new BadInputException(BadInputException.quote(row.cell(column)) + " is negative");
      }
      return number;
    } catch (BadInputException e) {
      throw e.at("in " + layout.header().label(column));
    }
  }

  private static String mark(Row row, Measure measure) {
    return measure.columns().stream()
        .map(row::cell)
        .filter(Numbers::isMissing)
        .findFirst()
        .orElse("");
  }

  @Override
  public List<SeriesRows> finish(RegionNames names, ReadingNotes notes) {
    if (missing > 0) {
      notes.warn(
          "read "
              + ReadingNotes.count(missing, "count")
              + " as missing, written "
              + BadInputException.list(marks)
              + (anyOne && !anyZero
                  ? "; some counts are 1 and none is 0, so if such a mark means no cases, name it"
                      + " with --zero"
                  : ""));
    }
    if (ofNobody > 0) {
      notes.warn(
          "read " + ReadingNotes.count(ofNobody, "denominator") + " of 0 beside cases as missing");
    }
    List<SeriesRows> all = names.join(series.values(), notes);
    series.clear();

    return all;
  }
}
