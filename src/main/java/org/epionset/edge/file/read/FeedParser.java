package org.epionset.edge.file.read;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.format.RowSource;
import org.epionset.edge.file.layout.DataRows;
import org.epionset.edge.file.layout.Header;
import org.epionset.edge.file.layout.KnownLayout;
import org.epionset.edge.file.layout.Layout;
import org.epionset.edge.file.layout.LayoutDetector;
import org.epionset.edge.file.layout.LineListColumns;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.RegionRow;
import org.epionset.math.calendar.Period;

/** Reads a table twice: once to settle how it spells dates and numbers, once for the figures. */
final class FeedParser {
  private static final int RISES_THAT_SUGGEST_TOTALS = 20;
  private static final String LIKE_LINE_LIST =
      "looks like a line list, with one row for each case; to count its rows, use --line-list";

  private final RowSource table;
  private final ReadOptions options;
  private final ReadingNotes notes;
  private final Layout layout;
  private final DataRows data;
  private final boolean lineList;

  private FeedParser(RowSource table, Layout layout, ReadOptions options, ReadingNotes notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
    this.layout = layout;
    this.data = new DataRows(table, layout, options.lineList() != null);
    this.lineList = options.lineList() != null;
  }

  static Feed parse(RowSource table, ReadOptions options, LocalDate today, ReadingNotes notes)
      throws IOException {
    Header header = LayoutDetector.header(table, options);
    LineListColumns cases = new LineListColumns(header);
    boolean undeclared = options.lineList() == null && options.columns().cases().isEmpty();
    if (undeclared && cases.caseId().isPresent() && cases.looksLikeOne()) {
      throw new BadInputException(LIKE_LINE_LIST + ", or name a column of counts with --cases");
    }
    try {
      Layout layout = LayoutDetector.detect(table, header, options);
      if (undeclared && cases.tookAgeForCounts(layout) && cases.looksLikeOne()) {
        throw new BadInputException("has no column of counts; name it with --cases");
      }
      return new FeedParser(table, layout, options, notes).read(today);
    } catch (BadInputException e) {
      if (undeclared && cases.looksLikeOne()) {
        throw new BadInputException(e.getMessage() + ". The file " + LIKE_LINE_LIST, e);
      }
      throw e;
    }
  }

  private Feed read(LocalDate today) throws IOException {
    new LayoutNotes(layout, options, notes).describe(table);
    Spellings spellings = new Spellings(layout, options);
    ParentColumns parents = new ParentColumns(layout, lineList);
    RegionNames names = new RegionNames(layout, options);
    data.forEach(
        row -> {
          spellings.see(row);
          parents.see(row);
          names.see(row);
        });
    List<RegionRow> areas = parents.rows();
    Timeline timeline = spellings.timeline(today, notes);

    List<SeriesRows> all = figures(timeline, spellings.decimal(table, notes), names);
    Duplicates duplicates = new Duplicates(layout, timeline);
    all.replaceAll(duplicates::merge);
    duplicates.explain(data, options.skipBadRows(), notes);
    Edges edges = new Edges(options, notes);
    IntPredicate kept =
        lineList
            ? edges.withoutStrays(all, day -> spellings.placeOf(day, timeline))
            : layout.asOf() == Layout.NONE ? edges.withoutFillers(all) : day -> true;
    all.replaceAll(
        rows ->
            kept.test(rows.day(0)) && kept.test(rows.day(rows.size() - 1)) ? rows : rows.on(kept));
    all.removeIf(SeriesRows::isEmpty);
    List<SeriesRows> reports = layout.asOf() == Layout.NONE ? List.of() : List.copyOf(all);
    if (!reports.isEmpty()) {
      checkRevisions(reports);
      notes.note(Releases.describe(reports));
      all.replaceAll(SeriesRows::latest);
    }
    boolean cumulative = complete(all);

    Feed feed =
        new Feed(
            timeline.unit(),
            all,
            cumulative,
            vintages(reports, cumulative),
            areas,
            layout.strata().stream().map(layout.header()::name).toList());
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

  private List<SeriesRows> figures(Timeline timeline, DecimalMark decimal, RegionNames names)
      throws IOException {
    BadRows badRows = new BadRows(options.skipBadRows(), notes);
    RowReader figures =
        lineList
            ? new CaseTally(layout, timeline, decimal, badRows)
            : new CountReader(layout, timeline, decimal, options.zeros(), badRows);
    WeekNumberCheck weekNumbers = new WeekNumberCheck(layout, timeline);
    List<Row> firstOther = new ArrayList<>();
    long[] others = {0};
    data.forEach(
        row -> {
          figures.read(row);
          weekNumbers.see(row);
        },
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
    weekNumbers.report(notes);
    List<SeriesRows> all = figures.finish(names, notes);
    if (all.isEmpty()) {
      throw new BadInputException(
          options.columns().filters().isEmpty()
              ? "has no row that can be read"
              : "has no readable row that meets every --where");
    }
    return all;
  }

  /** Refuses a table whose rows seem to hold each day's additions, and not the counts so far. */
  private void checkRevisions(List<SeriesRows> reports) {
    String name = layout.header().name(layout.asOf());
    if (!lineList
        && options.columns().asOf() == null
        && Vocabulary.REPORTED.isIn(name)
        && Releases.lookLikeAdditions(reports)) {
      throw new BadInputException(
          ("a period has a row for each %1$s, and its counts do not settle from one to the next; if"
                  + " each row is the count so far, use --as-of %1$s, and if the rows add up,"
                  + " --line-list --cases %2$s")
              .formatted(
                  layout.header().label(layout.asOf()),
                  layout.header().label(layout.measures().get(0).columns().get(0))));
    }
  }

  /** Fills in absent periods and turns totals into new cases. Returns whether it found totals. */
  private boolean complete(List<SeriesRows> all) {
    if (lineList) {
      Gaps.warnOfStrays(all, notes);
      Gaps.fill(all, false, notes);
      return false;
    }
    boolean cumulative =
        options.cumulative()
            || (layout.publisher().isCumulative() && Increments.lookCumulative(all, 0));
    boolean survStatGrid =
        layout.publisher() == KnownLayout.SURVSTAT && layout.hasDatesAcross() && layout.isGrid();
    boolean likeTotals =
        !cumulative
            && (Increments.lookCumulative(all, RISES_THAT_SUGGEST_TOTALS)
                || Vocabulary.CUMULATIVE.isIn(
                    layout.header().name(layout.measures().get(0).columns().get(0))));
    if (likeTotals) {
      notes.warn("the counts look like running totals; if they are, use --cumulative");
    }
    new SeriesChecks(layout, options, notes).check(all, cumulative || likeTotals);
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

  /** Running totals stay as they are, since the ledger takes their differences. */
  private List<SeriesRows> vintages(List<SeriesRows> reports, boolean cumulative) {
    if (!reports.isEmpty() && !cumulative && (lineList || options.absentIsZero())) {
      return Releases.withZeros(reports, lineList);
    }
    List<SeriesRows> vintages = reports.stream().map(SeriesRows::inReleaseOrder).toList();
    if (cumulative) {
      vintages.forEach(SeriesRows::markCumulative);
    }
    return vintages;
  }
}
