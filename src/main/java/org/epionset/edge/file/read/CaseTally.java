package org.epionset.edge.file.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.ReportTimes;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.layout.Layout;
import org.epionset.edge.file.layout.Layout.Measure;
import org.epionset.edge.file.layout.LineListColumns;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/** Counts the rows of a line list by series and period, and by the day on which they were known. */
final class CaseTally implements RowReader {
  private static final String UNKNOWN = "unknown";
  private static final long UNREPORTED = Long.MAX_VALUE;
  private static final int REMEMBERED_IDS = 500_000;

  private final Layout layout;
  private final Timeline timeline;
  private final ReportTimes times;
  private final DecimalMark decimal;
  private final BadRows badRows;
  private final int idColumn;
  private final Set<String> ids = new HashSet<>();
  private final Map<SeriesId, SeriesRows> series = new TreeMap<>();
  private final Map<String, Oddity> oddities = new LinkedHashMap<>();
  private long counted;
  private long lastReport;

  private record Oddity(long rows, long firstLine) {}

  CaseTally(Layout layout, Timeline timeline, DecimalMark decimal, BadRows badRows) {
    this.layout = layout;
    this.timeline = timeline;
    this.times = timeline.reportTimes();
    this.decimal = decimal;
    this.badRows = badRows;
    this.idColumn = new LineListColumns(layout.header()).caseId().orElse(Layout.NONE);
  }

  @Override
  public void read(Row row) {
    if (layout.date().columns().stream().map(row::cell).anyMatch(CaseTally::isNoDate)) {
      note(row, "without a date, left out");
      return;
    }
    try {
      count(row);
    } catch (BadInputException e) {
      badRows.add(row, String.valueOf(e.getMessage()));
    }
    FileLimits.check(series.size(), FileLimits.SERIES, "series");
    FileLimits.check(counted, FileLimits.OBSERVATIONS, "cases");
  }

  /** Whether the cell marks a missing date. "18-19" is a season here, not a suppressed count. */
  private static boolean isNoDate(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(0)) && (Numbers.isMissing(cell) || cell.equals("NaT")));
  }

  private void count(Row row) {
    Period period = timeline.periodOf(DateText.withoutTime(layout.date().text(row, "")));
    long time = layout.asOf() == Layout.NONE ? 0 : reportDay(row, period);
    Row named = withNames(row);
    for (Measure measure : layout.measures()) {
      double cases = measure.columns().isEmpty() ? 1 : 0;
      for (int column : measure.columns()) {
        cases += Numbers.parse(row.cell(column), decimal);
      }
      if (Double.isNaN(cases)) {
        throw new BadInputException("the number of cases is missing");
      }
      Observation read = Observation.of(layout.series(named, measure), period, cases);
      series
          .computeIfAbsent(read.series(), id -> new SeriesRows(id, timeline.unit(), 0))
          .append(period.lastEpochDay(), cases, Double.NaN, time);
      counted++;
    }
    lastReport = Math.max(lastReport, time == UNREPORTED ? firstMoment(period) : time);
    if (idColumn != Layout.NONE
        && ids.size() < REMEMBERED_IDS
        && !Numbers.isMissing(row.cell(idColumn))
        && !ids.add(row.cell(idColumn))) {
      note(
          row, "with the " + layout.header().label(idColumn) + " of an earlier row, counted again");
    }
  }

  private long reportDay(Row row, Period period) {
    String cell = row.cell(layout.asOf());
    if (isNoDate(cell)) {
      note(row, "without a report date, counted in the latest release only");
      return UNREPORTED;
    }
    long day = times.of(DateText.withoutTime(cell)) / ReportTimes.DAY * ReportTimes.DAY;
    if (day < firstMoment(period)) {
      note(row, "reported before the period began, counted as known from its first day");
    }
    return Math.max(day, firstMoment(period));
  }

  private static long firstMoment(Period period) {
    return (period.plus(-1).lastEpochDay() + 1L) * ReportTimes.DAY;
  }

  /** The row with "unknown" for an empty region or indicator, so that its case is still counted. */
  private Row withNames(Row row) {
    List<Integer> empty = new ArrayList<>();
    if (layout.region().stream().allMatch(column -> row.cell(column).isEmpty())) {
      layout.region().stream().findFirst().ifPresent(empty::add);
    }
    Stream.concat(layout.strata().stream(), Stream.of(layout.indicator()))
        .filter(column -> column != Layout.NONE && row.cell(column).isEmpty())
        .forEach(empty::add);
    empty.forEach(
        column ->
            note(
                row,
                "with nothing in "
                    + layout.header().label(column)
                    + ", counted as '"
                    + UNKNOWN
                    + "'"));
    return empty.isEmpty()
        ? row
        : new Row(
            row.line(),
            IntStream.range(0, layout.header().names().size())
                .mapToObj(
                    i ->
                        !empty.contains(i)
                            ? row.cell(i)
                            : layout.region().contains(i) ? unknownRegion(layout, row) : UNKNOWN)
                .toList());
  }

  /**
   * A case without a region still belongs to its area, so each area has an unknown region of its
   * own.
   */
  static String unknownRegion(Layout layout, Row row) {
    return layout.parentsOf(row).stream().findFirst().map(area -> area + SeriesId.JOINT).orElse("")
        + UNKNOWN;
  }

  private void note(Row row, String what) {
    oddities.merge(
        what, new Oddity(1, row.line()), (old, one) -> new Oddity(old.rows() + 1, old.firstLine()));
  }

  @Override
  public List<SeriesRows> finish(RegionNames names, ReadingNotes notes) {
    oddities.forEach(
        (what, odd) ->
            notes.warn(
                "%s %s (first on line %s)"
                    .formatted(ReadingNotes.count(odd.rows(), "row"), what, odd.firstLine())));
    List<SeriesRows> all = names.join(series.values(), notes);
    series.clear();
    all.replaceAll(this::sums);
    return all;
  }

  /** Each period's count after each day on which it grew. */
  private SeriesRows sums(SeriesRows cases) {
    SeriesRows sums = cases.emptyCopy(0);
    double sum = 0;
    for (int i = 0; i < cases.size(); i++) {
      sum += cases.cases(i);
      long time = Math.min(cases.time(i), lastReport);
      boolean lastOfPeriod = i + 1 == cases.size() || cases.day(i + 1) != cases.day(i);
      if (lastOfPeriod || Math.min(cases.time(i + 1), lastReport) != time) {
        sums.append(cases.day(i), sum, Double.NaN, time);
      }
      sum = lastOfPeriod ? 0 : sum;
    }
    return sums;
  }
}
