package org.epionset.file.layout;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.file.ReadOptions.Columns;
import org.epionset.file.ReadingNotes;
import org.epionset.file.Vocabulary;
import org.epionset.file.dates.DateHints;
import org.epionset.file.dates.DateText;
import org.epionset.file.format.RowSource;
import org.epionset.file.layout.Layout.Measure;

/** Gives each column its role: as the user says, else as the publisher has it, else by looks. */
public final class LayoutDetector {
  private static final int SAMPLED_ROWS = 1_000;

  private final RowSource table;
  private final Columns given;
  private final Header header;
  private final KnownLayout publisher;
  private final Set<Integer> free;

  private LayoutDetector(RowSource table, Columns given) throws IOException {
    this.table = table;
    this.given = given;
    this.header = HeaderFinder.find(table.head(SAMPLED_ROWS));
    this.publisher = KnownLayout.of(header);
    this.free = new TreeSet<>(header.columns(i -> true));
  }

  public static Layout detect(RowSource table, Columns given) throws IOException {
    return new LayoutDetector(table, given).layout();
  }

  private Layout layout() throws IOException {
    RowFilter filter = RowFilter.of(given.filters(), header);
    filter.checkValuesOccur(table);
    List<Integer> region = take(named(given.region(), publisher.region(header), "--region"));
    List<Integer> dateColumns = take(named(given.date(), publisher.date, "--date"));
    List<Measure> measures = namedMeasures();
    int denominator = denominator(measures);
    int indicator = indicator();

    Optional<DateColumns> inRows =
        dateColumns.isEmpty() ? Optional.empty() : Optional.of(DateColumns.of(dateColumns, header));
    if (measures.isEmpty() && inRows.isEmpty()) {
      measures = datesAcross();
    }
    DateColumns date;
    if (!measures.isEmpty() && !measures.get(0).date().isEmpty()) {
      date = DateColumns.of(List.of(), header);
    } else {
      inRows = inRows.or(() -> DateColumns.detect(header));
      if (inRows.isEmpty() || (measures.isEmpty() && isHalfADate(inRows.get()))) {
        DateColumns half = inRows.orElseGet(this::halfOfADate);
        measures = otherHalfAcross(half);
        date =
            new DateColumns(half.columns(), new DateHints(true, half.hints().weeks(), null, null));
      } else {
        date = inRows.get();
      }
    }
    take(date.columns());
    measures.forEach(measure -> take(measure.columns()));
    if (region.isEmpty()) {
      region = take(new RegionColumns(table, header, filter, date).among(List.copyOf(free)));
    }
    if (measures.isEmpty()) {
      measures = CaseColumns.detect(List.copyOf(free), header, !region.isEmpty());
    }
    DateHints hints = date.hints().with(publisher.weeks(), publisher.order(header));
    return new Layout(
        header,
        publisher,
        filter,
        region,
        new DateColumns(date.columns(), hints),
        measures,
        denominator,
        indicator);
  }

  private List<Integer> named(List<String> typed, String known, String option) {
    return header.findAll(
        typed.isEmpty() && !known.isEmpty() ? List.of(known) : typed, ",", option);
  }

  private List<Measure> namedMeasures() {
    boolean known = given.cases().isEmpty() && !publisher.cases.isEmpty();
    return CaseColumns.named(known ? List.of(publisher.cases) : given.cases(), header);
  }

  /** A publisher's denominator belongs to its own counts, not to any column the user picks. */
  private int denominator(List<Measure> measures) {
    String typed = given.denominator();
    if (typed != null) {
      return typed.equals("none") && !header.names().contains(typed)
          ? Layout.NONE
          : take(header.find(typed, "--denominator"));
    }
    if (!publisher.denominator.isEmpty()) {
      return measures.equals(CaseColumns.named(List.of(publisher.cases), header))
          ? take(header.find(publisher.denominator, "--denominator"))
          : Layout.NONE;
    }
    return header.columns(i -> Vocabulary.DENOMINATOR.is(header.name(i))).stream()
        .filter(i -> measures.stream().noneMatch(measure -> measure.columns().contains(i)))
        .findFirst()
        .map(i -> take(header.find(header.name(i), "--denominator")))
        .orElse(Layout.NONE);
  }

  /** Without the option, only a tidy file has one; elsewhere the word means many things. */
  private int indicator() {
    if (given.indicator() != null) {
      return take(header.find(given.indicator(), "--indicator"));
    }
    List<String> keys = header.names().stream().map(Vocabulary::key).toList();
    return keys.containsAll(List.of("cases", "indicator"))
            && free.contains(keys.indexOf("indicator"))
        ? take(keys.indexOf("indicator"))
        : Layout.NONE;
  }

  /** Every column from the first date to the last is a date, so that a mistyped one is reported. */
  private List<Measure> datesAcross() {
    List<Integer> dated = header.columns(i -> DateText.isDate(header.name(i)));
    if (dated.size() < 2) {
      return List.of();
    }
    int first = dated.get(0);
    int last = dated.get(dated.size() - 1);
    free.removeIf(i -> Vocabulary.TOTAL.is(header.name(i)));
    return across(
        header.columns(
            i -> {
              String name = header.name(i);
              boolean inside = i >= first && i <= last && !name.isEmpty();
              return inside ? free.contains(i) : name.matches("\\d[\\d./W-]{5,}");
            }));
  }

  private boolean isHalfADate(DateColumns date) {
    return date.columns().size() == 1
        && (holds(date.columns().get(0), DateColumns.YEAR)
            || holds(date.columns().get(0), DateColumns.WEEK_NUMBER));
  }

  private DateColumns halfOfADate() {
    return free.stream()
        .filter(
            i ->
                (Vocabulary.WEEK.isIn(header.name(i)) && holds(i, DateColumns.WEEK_NUMBER))
                    || (Vocabulary.YEAR.isIn(header.name(i)) && holds(i, DateColumns.YEAR)))
        .findFirst()
        .map(i -> DateColumns.of(List.of(i), header))
        .orElseThrow(this::noDate);
  }

  /** A pivot table of weeks down and years across, or the other way round. */
  private List<Measure> otherHalfAcross(DateColumns half) {
    boolean yearsDown = holds(half.columns().get(0), DateColumns.YEAR);
    Pattern other = yearsDown ? DateColumns.WEEK_NUMBER : DateColumns.YEAR;
    List<Integer> columns = header.columns(i -> other.matcher(header.name(i)).matches());
    // Twelve numbers across are months.
    if (columns.size() <= (yearsDown ? 12 : 0) || !given.cases().isEmpty()) {
      throw noDate();
    }
    return across(columns);
  }

  private List<Measure> across(List<Integer> columns) {
    return columns.stream().map(i -> new Measure(List.of(i), "", header.name(i))).toList();
  }

  private BadInputException noDate() {
    return new BadInputException(
        "has no column of dates or weeks, such as 2025-01-19 or 2025-W03, among "
            + ReadingNotes.list(header.names())
            + "; name it with --date, or a year and a week with --date YEAR,WEEK");
  }

  private boolean holds(int column, Pattern shape) {
    return header.holds(column, shape.asMatchPredicate());
  }

  private List<Integer> take(List<Integer> columns) {
    columns.forEach(free::remove);
    return columns;
  }

  private int take(int column) {
    return take(List.of(column)).get(0);
  }
}
