package org.epionset.edge.file.layout;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateHints;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.SeasonName;
import org.epionset.edge.file.format.RowSource;
import org.epionset.edge.file.layout.Layout.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A table dated by week numbers and by seasons or years. Each of the two is a column or runs
 * across.
 *
 * @param down the columns that hold part of the date
 * @param across the columns whose names hold the rest; none in a long table
 * @param weeks the column of the weeks, or NONE if they run across
 */
record SeasonTable(Header header, List<Integer> down, List<Integer> across, int weeks) {
  private static final int MONTHS = 12;
  private static final double MOST = 0.6;

  static Optional<SeasonTable> among(List<Integer> free, Header header) {
    Optional<Integer> seasons = free.stream().filter(i -> holdsSeasons(i, header)).findFirst();
    List<Integer> numbered =
        free.stream()
            .filter(i -> header.holds(i, cell -> DateColumns.weekNumber(cell) > 0))
            .toList();
    Optional<Integer> weeks =
        numbered.stream()
            .filter(
                i -> Vocabulary.WEEK.isIn(header.name(i)) && !Vocabulary.CASES.isIn(header.name(i)))
            .findFirst();
    List<Integer> seasonsAcross = seasonsAcross(header);
    if (weeks.isEmpty() && !seasonsAcross.isEmpty()) {
      // MEM keeps its weeks as the names of its rows, under no heading.
      weeks =
          numbered.stream()
              .filter(i -> i < seasonsAcross.get(0))
              .filter(
                  i ->
                      free.size() == 1
                          || header.name(i).matches("X|Unnamed: 0|\\.{3}1|")
                          || Vocabulary.DATE.is(header.name(i)))
              .reduce((index, later) -> later);
    }
    if (weeks.isPresent() && !seasonsAcross.isEmpty()) {
      return Optional.of(new SeasonTable(header, List.of(weeks.get()), seasonsAcross, weeks.get()));
    }
    if (weeks.isPresent() && seasons.isPresent()) {
      return Optional.of(
          new SeasonTable(header, List.of(seasons.get(), weeks.get()), List.of(), weeks.get()));
    }
    List<Integer> weeksAcross = header.columns(i -> DateColumns.weekNumber(header.name(i)) > 0);
    return seasons
        .filter(column -> weeksAcross.size() > MONTHS)
        .map(column -> new SeasonTable(header, List.of(column), weeksAcross, Layout.NONE));
  }

  /** Whether most of the texts are seasons. One alone proves nothing: 2018-19 is also a week. */
  private static boolean areSeasons(Collection<String> texts) {
    long seasons = texts.stream().filter(text -> SeasonName.parse(text).isPresent()).count();
    return seasons > 0 && seasons >= MOST * texts.size();
  }

  /** The columns named for seasons. A mistyped season is kept, so that it is reported. */
  private static List<Integer> seasonsAcross(Header header) {
    List<Integer> dated =
        header.columns(
            i ->
                SeasonName.parse(header.name(i)).isPresent()
                    || SeasonName.resembles(header.name(i))
                    || DateText.isDate(header.name(i)));
    return areSeasons(dated.stream().map(header::name).toList()) ? dated : List.of();
  }

  /** Whether the column holds seasons, and not counts like years or age groups like 18-19. */
  private static boolean holdsSeasons(int column, Header header) {
    String name = header.name(column);
    Set<String> cells =
        header.sample().stream()
            .filter(row -> row.reach() > 1)
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty() && !Vocabulary.TOTAL.is(cell))
            .collect(Collectors.toSet());
    boolean named = Vocabulary.SEASON.isIn(name) || Vocabulary.YEAR.isIn(name) || name.isEmpty();
    return areSeasons(cells)
        && (named
            || (!Vocabulary.STRATUM.isIn(name) && cells.stream().noneMatch(Numbers::isWhole)));
  }

  boolean isYearAndWeek() {
    return across.isEmpty()
        && !Vocabulary.SEASON.isIn(header.name(down.get(0)))
        && header.holds(down.get(0), DateColumns.YEAR.asMatchPredicate());
  }

  /** Whether other columns date the rows in full. */
  boolean hasRivalAmong(List<Integer> free) {
    List<Integer> others =
        free.stream()
            .filter(i -> i == weeks || !(down.contains(i) || across.contains(i)))
            .filter(i -> !ReportColumn.isNamed(header.name(i)))
            .toList();
    return new DateChoice(header, others)
        .candidates().stream().anyMatch(date -> date.columns().size() > 1 || date.varies(header));
  }

  List<Measure> measures() {
    return across.stream().map(i -> new Measure(List.of(i), "", header.name(i))).toList();
  }

  DateColumns date(RowSource table, RowFilter filter, @Nullable Integer givenStart)
      throws IOException {
    DateHints named = DateColumns.of(down, header).hints();
    return new DateColumns(
        down,
        new DateHints(true, named.weeks(), null, null),
        givenStart == null ? start(table, filter) : givenStart);
  }

  private int start(RowSource table, RowFilter filter) throws IOException {
    SeasonStart start = new SeasonStart(weeksBySeason(table, filter));
    boolean seasonsDown = weeks == Layout.NONE || across.isEmpty();
    List<SeasonName> names =
        (seasonsDown
                ? header.sample().stream().map(row -> row.cell(down.get(0)))
                : across.stream().map(header::name))
            .flatMap(text -> SeasonName.parse(text).stream())
            .toList();
    if (names.stream().allMatch(name -> name.bareYear() || name.firstYear() == name.lastYear())) {
      boolean calledSeasons = seasonsDown && Vocabulary.SEASON.isIn(header.name(down.get(0)));
      if (names.stream().anyMatch(SeasonName::bareYear)
          && (start.turnsYear() || (calledSeasons && start.touchesBothEndsOfYear()))) {
        throw new BadInputException(
            ("%s may be a calendar year, or a season that runs into the next; use --season-start 1"
                    + " for years, or --season-start %s for seasons that start in the year named")
                .formatted(
                    names.get(0).firstYear(), start.week().map(String::valueOf).orElse("WEEK")));
      }
      return 1;
    }
    return start
        .week()
        .orElseThrow(
            () ->
                new BadInputException(
                    (weeks == Layout.NONE
                            ? "the weeks across"
                            : "the weeks in " + header.label(weeks))
                        + " do not show which of a season's two years they lie in; give its first"
                        + " week, such as --season-start 40, or, if they count from the season's"
                        + " start, write weeks of the year instead"));
  }

  private Collection<Set<Integer>> weeksBySeason(RowSource table, RowFilter filter)
      throws IOException {
    Map<String, Set<Integer>> seasons = new HashMap<>();
    BiConsumer<String, String> see =
        (season, week) -> {
          if (DateColumns.weekNumber(week) > 0) {
            seasons
                .computeIfAbsent(season, key -> new LinkedHashSet<>())
                .add(DateColumns.weekNumber(week));
          }
        };
    if (weeks == Layout.NONE) {
      across.forEach(column -> see.accept("", header.name(column)));
    } else {
      table.scan(
          row -> {
            if (filter.accepts(row)) {
              see.accept(across.isEmpty() ? row.cell(down.get(0)) : "", row.cell(weeks));
            }
            return seasons.size() < FileLimits.DATES;
          });
    }
    return seasons.values();
  }
}
