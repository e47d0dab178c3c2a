package org.epionset.file.read;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.file.FileLimits;
import org.epionset.file.ReadOptions;
import org.epionset.file.ReadOptions.DecimalMark;
import org.epionset.file.ReadingNotes;
import org.epionset.file.Vocabulary;
import org.epionset.file.dates.Timeline;
import org.epionset.file.format.Row;
import org.epionset.file.format.RowSource;
import org.epionset.file.layout.DataRows;
import org.epionset.file.layout.KnownLayout;
import org.epionset.file.layout.Layout;
import org.epionset.file.layout.Layout.Measure;
import org.epionset.file.layout.LayoutDetector;
import org.epionset.series.Feed;

/** Reads a table twice: once to settle how it spells dates and numbers, once for the figures. */
final class FeedParser {
  private static final int RISES_THAT_SUGGEST_TOTALS = 20;

  private final RowSource table;
  private final ReadOptions options;
  private final ReadingNotes notes;
  private final Layout layout;
  private final DataRows data;

  FeedParser(RowSource table, ReadOptions options, ReadingNotes notes) throws IOException {
    this.table = table;
    this.options = options;
    this.notes = notes;
    this.layout = LayoutDetector.detect(table, options.columns());
    this.data = new DataRows(table, layout);
  }

  Feed read(LocalDate today) throws IOException {
    describe();
    Map<String, Long> dates = new LinkedHashMap<>();
    DecimalEvidence evidence = new DecimalEvidence();
    data.forEach(row -> survey(row, dates, evidence));
    Timeline timeline = new Timeline(dates, layout.date().hints(), options, today, notes);
    DecimalMark given = options.spelling().decimal();
    DecimalMark decimal = given == null ? evidence.settle(table, notes) : given;

    List<SeriesRows> all = figures(timeline, decimal);
    Duplicates duplicates = new Duplicates(layout, timeline);
    all.replaceAll(duplicates::merge);
    duplicates.explain(data, options.skipBadRows(), notes);
    boolean differenced = complete(all);

    Feed feed = new Feed(timeline.unit(), all, differenced);
    IntSummaryStatistics days = Gaps.days(all);
    notes.note(
        "%s series, %s, %s %s to %s"
            .formatted(
                all.size(),
                ReadingNotes.count(feed.size(), "observation"),
                feed.unit().plural(),
                new Period(feed.unit(), days.getMin()).label(),
                new Period(feed.unit(), days.getMax()).label()));
    return feed;
  }

  private void describe() {
    KnownLayout publisher = layout.publisher();
    notes.note(
        table.description()
            + (publisher == KnownLayout.UNKNOWN ? "" : " in the layout of " + publisher.title)
            + (layout.header().above().isEmpty()
                ? ""
                : "; header on line " + layout.header().line())
            + "; "
            + layout.description()
            + (publisher == KnownLayout.SURVSTAT ? "; empty cells are zero" : ""));
    if (publisher == KnownLayout.UNKNOWN && options.columns().cases().isEmpty()) {
      List<Integer> unread = layout.unreadFigures();
      if (!unread.isEmpty()) {
        notes.note(
            "not read: " + layout.header().labels(unread) + " (see --cases and --denominator)");
      }
    }
  }

  private void survey(Row row, Map<String, Long> dates, DecimalEvidence evidence) {
    long dateLine = layout.date().columns().isEmpty() ? layout.header().line() : row.line();
    for (Measure measure : layout.measures()) {
      dates.putIfAbsent(layout.date().text(row, measure.date()), dateLine);
      for (int column : measure.columns()) {
        evidence.see(row.cell(column), row);
      }
    }
    if (layout.denominator() != Layout.NONE) {
      evidence.see(row.cell(layout.denominator()), row);
    }
    FileLimits.check(dates.size(), FileLimits.DATES, "different dates");
  }

  private List<SeriesRows> figures(Timeline timeline, DecimalMark decimal) throws IOException {
    BadRows badRows = new BadRows(options.skipBadRows(), notes);
    CountReader figures = new CountReader(layout, timeline, decimal, badRows);
    List<Row> firstOther = new ArrayList<>();
    long[] others = {0};
    data.forEach(
        figures::read,
        badRows::add,
        row -> {
          if (others[0]++ == 0) {
            firstOther.add(row);
          }
        });
    for (Row row : firstOther) {
      notes.note(
          "passed over %s of comments, units or totals, from %s"
              .formatted(ReadingNotes.count(others[0], "line"), DataRows.describe(row)));
    }
    badRows.report(layout.measures().size() > 1);
    List<SeriesRows> all = figures.finish(notes);
    if (all.isEmpty()) {
      throw new BadInputException(
          options.columns().filters().isEmpty()
              ? "has no row that can be read"
              : "has no readable row that meets every --where");
    }
    return all;
  }

  /** Returns whether the counts were running totals. */
  private boolean complete(List<SeriesRows> all) {
    boolean cumulative =
        options.cumulative()
            || (layout.publisher().isCumulative() && Increments.lookCumulative(all, 0));
    boolean survStatGrid =
        layout.publisher() == KnownLayout.SURVSTAT
            && layout.hasDatesAcross()
            && !layout.date().columns().isEmpty();
    if (!cumulative
        && (Increments.lookCumulative(all, RISES_THAT_SUGGEST_TOTALS)
            || Vocabulary.CUMULATIVE.isIn(
                layout.header().name(layout.measures().get(0).columns().get(0))))) {
      notes.warn("the counts look like running totals; if they are, use --cumulative");
    }
    if (options.absentIsZero() || survStatGrid) {
      Gaps.fill(all, cumulative, notes);
    } else {
      Gaps.warn(all, notes);
    }
    if (cumulative) {
      Increments.take(all, notes);
    }
    return cumulative;
  }
}
