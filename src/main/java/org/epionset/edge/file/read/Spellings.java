package org.epionset.edge.file.read;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.dates.DateHints;
import org.epionset.edge.file.dates.DateOrders;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.format.RowSource;
import org.epionset.edge.file.layout.Layout;
import org.epionset.edge.file.layout.Layout.Measure;

/** The first pass over a table, which settles how it spells dates and numbers. */
final class Spellings {
  private final Layout layout;
  private final ReadOptions options;
  private final Map<String, Long> dates = new LinkedHashMap<>();
  private final Set<String> withFigures = new HashSet<>();
  private final Map<String, Long> reportDates = new LinkedHashMap<>();
  private final DecimalEvidence evidence = new DecimalEvidence();

  Spellings(Layout layout, ReadOptions options) {
    this.layout = layout;
    this.options = options;
  }

  void see(Row row) {
    long dateLine = layout.date().columns().isEmpty() ? layout.header().line() : row.line();
    for (Measure measure : layout.measures()) {
      String date = layout.date().text(row, measure.date());
      if (!(layout.isGrid() && date.endsWith("W53") && CountReader.isFiller(row, measure))) {
        dates.putIfAbsent(options.lineList() == null ? date : DateText.withoutTime(date), dateLine);
      }
      if (options.lineList() != null
          || (!withFigures.contains(date)
              && measure.columns().stream()
                  .map(row::cell)
                  .anyMatch(cell -> !Numbers.isMissing(cell) || options.zeros().contains(cell)))) {
        withFigures.add(options.lineList() == null ? date : DateText.withoutTime(date));
      }
      for (int column : measure.columns()) {
        evidence.see(row.cell(column), row);
      }
    }
    if (layout.denominator() != Layout.NONE) {
      evidence.see(row.cell(layout.denominator()), row);
    }
    if (layout.asOf() != Layout.NONE) {
      reportDates.putIfAbsent(DateText.withoutTime(row.cell(layout.asOf())), row.line());
    }
    FileLimits.check(
        Math.max(dates.size(), reportDates.size()), FileLimits.DATES, "different dates");
  }

  Timeline timeline(LocalDate today, ReadingNotes notes) {
    DateHints hints = layout.date().hints();
    if (!reportDates.isEmpty() && hints.order() == null && options.spelling().dateOrder() == null) {
      // One file has one order of day and month, so either column may prove it.
      dates.forEach(reportDates::put);
      hints = hints.with(null, DateOrders.settle(reportDates, notes));
    }
    return new Timeline(dates, withFigures, hints, options, today, notes);
  }

  /** The first line of the period that ends on the epoch day. */
  String placeOf(int day, Timeline timeline) {
    return dates.entrySet().stream()
        .filter(date -> timeline.endsOn(date.getKey(), day))
        .findFirst()
        .map(date -> "line " + date.getValue())
        .orElse("a row");
  }

  DecimalMark decimal(RowSource table, ReadingNotes notes) {
    DecimalMark given = options.spelling().decimal();
    return given == null ? evidence.settle(table, notes) : given;
  }
}
