package org.epionset.edge.file.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.Columns;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.SeasonName;
import org.epionset.edge.file.format.RowSource;
import org.epionset.edge.file.layout.DateChoice.Dating;
import org.epionset.edge.file.layout.Layout.Measure;

/** Gives each column its role: as the user says, else as the publisher has it, else by looks. */
public final class LayoutDetector {
  private static final int SAMPLED_ROWS = 1_000;

  private final RowSource table;
  private final ReadOptions options;
  private final Columns given;
  private final Header header;
  private final KnownLayout publisher;
  private final boolean lineList;
  private final Set<Integer> free;

  private LayoutDetector(RowSource table, Header header, ReadOptions options) {
    this.table = table;
    this.options = options;
    this.given = options.columns();
    this.header = header;
    this.lineList = options.lineList() != null;
    this.publisher = lineList ? KnownLayout.UNKNOWN : KnownLayout.of(header);
    this.free = new TreeSet<>(header.columns(i -> true));
  }

  public static Header header(RowSource table, ReadOptions options) throws IOException {
    return HeaderFinder.find(table.head(SAMPLED_ROWS), options.lineList() != null);
  }

  public static Layout detect(RowSource table, Header whole, ReadOptions options)
      throws IOException {
    RowFilter filter = RowFilter.of(options.columns().filters(), whole);
    filter.checkValuesOccur(table);
    Header header = filter.sampled(table, SAMPLED_ROWS);
    Optional<Layout> revised =
        options.lineList() == null && options.columns().asOf() == null
            ? new LayoutDetector(table, header, options).asRevisions(filter)
            : Optional.empty();
    return revised.isPresent()
        ? revised.get()
        : new LayoutDetector(table, header, options).layout(filter, Vocabulary.RELEASE::isIn);
  }

  /** A name such as "reported" or "updated" marks releases only if periods are reported again. */
  private Optional<Layout> asRevisions(RowFilter filter) throws IOException {
    Predicate<String> vague = name -> ReportColumn.isNamed(name) && !Vocabulary.RELEASE.isIn(name);
    ReportColumn reports = new ReportColumn(header, free());
    if (reports.all(vague).isEmpty()
        || reports.all(Vocabulary.RELEASE::isIn).stream().anyMatch(reports::varies)) {
      return Optional.empty();
    }
    try {
      Layout layout = layout(filter, ReportColumn::isNamed);
      boolean revises = layout.asOf() != Layout.NONE && ReportColumn.revises(table, layout);
      return revises ? Optional.of(layout) : Optional.empty();
    } catch (BadInputException notThatWay) {
      return Optional.empty();
    }
  }

  private Layout layout(RowFilter filter, Predicate<String> namesReports) throws IOException {
    boolean regionless = given.region().size() == 1 && isNone(given.region().get(0));
    List<Integer> region =
        regionless ? List.of() : take(named(given.region(), publisher.region(header), "--region"));
    List<Integer> parents = take(named(given.parents(), "", "--parent"));
    List<Integer> strata = take(named(given.strata(), "", "--stratum"));
    List<Integer> dateColumns = take(named(given.date(), publisher.date, "--date"));
    List<Measure> measures = namedMeasures();
    int denominator = lineList ? Layout.NONE : denominator(measures);
    int indicator = indicator();
    int asOf = asOf(dateColumns, namesReports);

    Optional<SeasonTable> seasons = seasons(dateColumns, measures);
    if (seasons.isPresent() && !seasons.get().across().isEmpty()) {
      measures = onlyNamed(seasons.get().measures(), measures);
    } else if (seasons.isEmpty() && measures.isEmpty() && dateColumns.isEmpty() && !lineList) {
      measures = datesAcross();
    }
    Dating dating;
    if (seasons.isPresent()) {
      dating = new Dating(seasons.get().date(table, filter, options.seasonStart()), null);
    } else if (!dateColumns.isEmpty()
        || (!measures.isEmpty() && !measures.get(0).date().isEmpty())) {
      dating = new Dating(DateColumns.of(dateColumns, header), null);
    } else {
      dating = detectDate();
    }
    DateColumns date = dating.date();
    take(date.columns());
    if (dating.weekNumbers() != null) {
      take(dating.weekNumbers().columns());
    }
    if (lineList && given.asOf() == null) {
      asOf = reportDateOfCases();
    }
    measures.forEach(measure -> take(measure.columns()));
    if (region.isEmpty() && !regionless) {
      RegionColumns regions = new RegionColumns(table, header, filter, date, asOf);
      region = take(lineList ? regions.ofCases(free()) : regions.among(free()));
    }
    if (region.isEmpty() && !parents.isEmpty()) {
      throw new BadInputException("--parent needs a column of regions; name it with --region");
    }
    if (measures.isEmpty()) {
      measures =
          lineList
              ? List.of(new Measure(List.of(), "", ""))
              : CaseColumns.detect(free(), header, !region.isEmpty());
    }
    return new Layout(
        header,
        publisher,
        filter,
        region,
        parents,
        date.with(date.hints().with(publisher.weeks(), publisher.order(header))),
        dating.weekNumbers(),
        measures,
        denominator,
        indicator,
        strata,
        asOf);
  }

  private List<Integer> named(List<String> typed, String known, String option) {
    return header.findAll(
        typed.isEmpty() && !known.isEmpty() ? List.of(known) : typed, ",", option);
  }

  private boolean isNone(String typed) {
    return typed.equals("none") && !header.names().contains(typed);
  }

  private List<Measure> namedMeasures() {
    boolean known = given.cases().isEmpty() && !publisher.cases.isEmpty();
    return CaseColumns.named(known ? List.of(publisher.cases) : given.cases(), header);
  }

  /** A publisher's denominator belongs to its own counts, not to any column the user picks. */
  private int denominator(List<Measure> measures) {
    String typed = given.denominator();
    if (typed != null) {
      return isNone(typed) ? Layout.NONE : take(header.find(typed, "--denominator"));
    }
    if (!publisher.denominator.isEmpty()) {
      return measures.equals(CaseColumns.named(List.of(publisher.cases), header))
          ? take(header.find(publisher.denominator, "--denominator"))
          : Layout.NONE;
    }
    // DHIS2's value is already divided by its denominator.
    if (publisher == KnownLayout.DHIS2 && given.cases().isEmpty()) {
      return Layout.NONE;
    }
    return header.columns(i -> Vocabulary.DENOMINATOR.is(header.name(i))).stream()
        .filter(i -> measures.stream().noneMatch(measure -> measure.columns().contains(i)))
        .findFirst()
        .map(i -> take(header.find(header.name(i), "--denominator")))
        .orElse(Layout.NONE);
  }

  /** The indicator column. Without the option it must be called so, beside one called cases. */
  private int indicator() {
    if (given.indicator() != null) {
      return take(header.find(given.indicator(), "--indicator"));
    }
    List<String> keys = header.names().stream().map(Vocabulary::key).toList();
    return given.strata().isEmpty()
            && keys.containsAll(List.of("cases", "indicator"))
            && free.contains(keys.indexOf("indicator"))
        ? take(keys.indexOf("indicator"))
        : Layout.NONE;
  }

  /** The column of report dates, or NONE. A table's only date is never one, whatever its name. */
  private int asOf(List<Integer> dateColumns, Predicate<String> namesReports) {
    String typed = given.asOf();
    if (typed != null && !isNone(typed)) {
      return take(header.find(typed, "--as-of"));
    }
    ReportColumn reports = new ReportColumn(header, free());
    List<Integer> named = reports.all(namesReports);
    List<Integer> others = free().stream().filter(i -> !named.contains(i)).toList();
    if (lineList
        || named.isEmpty()
        || (dateColumns.isEmpty()
            && new DateChoice(header, others).candidates().isEmpty()
            && SeasonTable.among(others, header).isEmpty()
            && datedHeadings().size() < 2)) {
      return Layout.NONE;
    }
    take(named);
    return typed == null ? reports.named(namesReports) : Layout.NONE;
  }

  private int reportDateOfCases() {
    return take(
        new ReportColumn(header, free())
            .named(name -> Vocabulary.RELEASE.isIn(name) || Vocabulary.REPORTED.isIn(name)));
  }

  /** The dating by season and week. It is used only if no other columns date the rows in full. */
  private Optional<SeasonTable> seasons(List<Integer> dateColumns, List<Measure> measures) {
    List<Integer> open = new ArrayList<>(dateColumns.isEmpty() ? free : dateColumns);
    measures.forEach(measure -> open.removeAll(measure.columns()));
    SeasonTable seasons = SeasonTable.among(open, header).orElse(null);
    if (seasons == null
        || (!dateColumns.isEmpty() && dateColumns.size() != seasons.down().size())) {
      return Optional.empty();
    }
    if (seasons.isYearAndWeek()) {
      return options.seasonStart() == null ? Optional.empty() : Optional.of(seasons);
    }
    if (dateColumns.isEmpty() && seasons.hasRivalAmong(open)) {
      seasons.down().stream().filter(i -> i != seasons.weeks()).forEach(free::remove);
      return Optional.empty();
    }
    return Optional.of(seasons);
  }

  private List<Measure> onlyNamed(List<Measure> across, List<Measure> named) {
    List<Measure> chosen =
        across.stream()
            .filter(
                one ->
                    named.isEmpty()
                        || named.stream().anyMatch(n -> n.columns().equals(one.columns())))
            .toList();
    if (chosen.size() < named.size()) {
      throw noDate();
    }
    return chosen;
  }

  private Dating detectDate() {
    Optional<Dating> ofCases =
        lineList
            ? new LineListColumns(header).date(free()).map(date -> new Dating(date, null))
            : Optional.empty();
    return ofCases
        .or(new DateChoice(header, free())::best)
        .or(new DateChoice(header, free())::byTitle)
        .orElseThrow(this::noDate);
  }

  private List<Integer> datedHeadings() {
    return header.columns(i -> DateText.isDate(header.name(i)));
  }

  /** The columns of a table with dates across. A mistyped date is kept, so that it is reported. */
  private List<Measure> datesAcross() {
    List<Integer> dated = datedHeadings();
    if (dated.size() < 2) {
      return List.of();
    }
    if (dated.stream().allMatch(i -> SeasonName.parse(header.name(i)).isPresent())) {
      throw new BadInputException(
          "has the seasons "
              + header.labels(dated)
              + " across, but no column of week numbers; name it with --date");
    }
    int first = dated.get(0);
    int last = dated.get(dated.size() - 1);
    free.removeIf(i -> Vocabulary.TOTAL.is(header.name(i)));
    return header
        .columns(
            i -> {
              String name = header.name(i);
              boolean inside = i >= first && i <= last && !name.isEmpty();
              return inside ? free.contains(i) : name.matches("\\d[\\d./W-]{5,}");
            })
        .stream()
        .map(i -> new Measure(List.of(i), "", header.name(i)))
        .toList();
  }

  private BadInputException noDate() {
    return new BadInputException(
        "has no column of dates or weeks, such as 2025-01-19 or 2025-W03, among "
            + BadInputException.list(header.names())
            + "; name it with --date, or a year or season and a week with --date YEAR,WEEK");
  }

  private List<Integer> free() {
    return List.copyOf(free);
  }

  private List<Integer> take(List<Integer> columns) {
    columns.forEach(free::remove);
    return columns;
  }

  private int take(int column) {
    return take(List.of(column)).get(0);
  }
}
