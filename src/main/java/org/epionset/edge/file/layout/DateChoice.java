package org.epionset.edge.file.layout;

import static org.epionset.BadInputException.quote;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions.DateMeaning;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateHints;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.WrittenDate;
import org.epionset.edge.file.format.Row;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/** Chooses the columns that date a row, and checks that other date columns agree with them. */
record DateChoice(Header header, List<Integer> free) {
  private static final double AGREEING_SHARE = 0.9;
  private static final Pattern YEAR_IN_TEXT = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");

  /**
   * Week numbers of another calendar differ by less than this. Dates of other events differ more.
   */
  private static final int RENUMBERED_DAYS = 14;

  /** The columns that date a row, and any week numbers beside them, which are only checked. */
  record Dating(DateColumns date, @Nullable DateColumns weekNumbers) {}

  Optional<Dating> best() {
    List<DateColumns> found = candidates();
    // A constant column is the day of the export, unless the file has only one date.
    if (found.stream().anyMatch(candidate -> candidate.varies(header))) {
      found.removeIf(candidate -> !candidate.varies(header));
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    if (found.stream().noneMatch(candidate -> candidate.holdsDays(header))) {
      found.addAll(boundsOf(found.get(0)));
    }
    found.sort(
        Comparator.comparing((DateColumns c) -> !c.holdsDays(header))
            .thenComparing(c -> !holdsRanges(c))
            .thenComparing(c -> c.hints().meaning() != DateMeaning.END)
            .thenComparing(c -> c.hints().meaning() != null));
    DateColumns best = found.get(0);
    DateColumns numbers = null;
    for (DateColumns other : found.subList(1, found.size())) {
      boolean numbered = best.holdsDays(header) && !other.holdsDays(header);
      checkAgreement(
          best, other, numbered && (best.hints().meaning() != null || holdsRanges(best)));
      numbers = numbered && numbers == null ? other : numbers;
      best = refined(best, other);
    }
    return Optional.of(new Dating(best, numbers));
  }

  /**
   * A column of weeks, in the one year that the title names. Weeks that start again may run into
   * the next.
   */
  Optional<Dating> byTitle() {
    List<String> years =
        header.above().stream()
            .flatMap(row -> row.filled().stream())
            .flatMap(text -> YEAR_IN_TEXT.matcher(text).results().map(MatchResult::group))
            .distinct()
            .toList();
    List<Integer> weeks = weekColumns();
    if (years.size() != 1 || weeks.size() != 1) {
      return Optional.empty();
    }
    List<Integer> numbers =
        header.values(weeks.get(0)).stream()
            .map(DateColumns::weekNumber)
            .filter(number -> number > 0)
            .toList();
    // Rows in one year run one way, or start again with their first week.
    boolean inOneYear =
        IntStream.range(1, numbers.size())
            .allMatch(
                i ->
                    Math.abs(numbers.get(i) - numbers.get(i - 1)) < 26
                        || numbers.get(i).equals(numbers.get(0)));
    return inOneYear
        ? Optional.of(
            new Dating(
                new DateColumns(
                    weeks, DateHints.ofName(header.name(weeks.get(0))), null, years.get(0)),
                null))
        : Optional.empty();
  }

  /**
   * "Cases per week" names no date, and nor does "Current week" beside a column that is plainly the
   * week.
   */
  private List<Integer> weekColumns() {
    List<Integer> all =
        columns(
            i ->
                isNamed(i, Vocabulary.WEEK, DateColumns.WEEK_NUMBER)
                    && !Vocabulary.CASES.isIn(header.name(i))
                    && !Vocabulary.RATE.isIn(header.name(i)));
    List<Integer> plain =
        all.stream()
            .filter(
                i ->
                    Vocabulary.WEEK.is(header.name(i))
                        || DateHints.ofName(header.name(i)).weeks() != null)
            .toList();
    return plain.isEmpty() ? all : plain;
  }

  private void checkAgreement(DateColumns best, DateColumns other, boolean boundsOfWeeks) {
    BiPredicate<WrittenDate, WrittenDate> near =
        (a, b) -> isIn(a, b) || daysBetween(a, b) < (boundsOfWeeks ? RENUMBERED_DAYS : 7);
    if (agree(best, other, near)) {
      return;
    }
    Row row =
        header.sample().stream()
            .filter(r -> !agree(best, other, near, r))
            .findFirst()
            .orElseThrow();
    boolean reported =
        Stream.of(best, other)
            .anyMatch(c -> Vocabulary.REPORTED.isIn(header.name(c.columns().get(0))));
    throw new BadInputException(
        "both %s and %s hold dates, and %s has %s beside %s; choose with --date%s"
            .formatted(
                header.labels(best.columns()),
                header.labels(other.columns()),
                row.place(),
                quote(best.text(row, "")),
                quote(other.text(row, "")),
                reported ? ", and name the day on which a row was known with --as-of" : ""));
  }

  List<DateColumns> candidates() {
    List<DateColumns> found = new ArrayList<>();
    List<Integer> years = columns(i -> isNamed(i, Vocabulary.YEAR, DateColumns.YEAR));
    List<Integer> weeks = weekColumns();
    for (int i : free) {
      String name = header.name(i);
      // "Cases per week" names no date.
      boolean weekly =
          Vocabulary.WEEK.isIn(name) && !Vocabulary.CASES.isIn(name) && !Vocabulary.RATE.isIn(name);
      if (!years.isEmpty() && weeks.contains(i)) {
        found.add(DateColumns.of(List.of(yearFor(name, years), i), header));
      } else if ((weekly || Vocabulary.DATE.isIn(name))
          && header.values(i).stream().anyMatch(c -> DateText.parseAnyOrder(c).isPresent())
          && (Vocabulary.DATE.is(name)
              || header.holds(i, c -> DateText.parseAnyOrder(c).isPresent()))) {
        found.add(DateColumns.of(List.of(i), header));
      }
    }
    List<Integer> months = columns(i -> Vocabulary.MONTH.is(header.name(i)));
    List<Integer> days = columns(i -> Vocabulary.DAY.is(header.name(i)));
    if (found.isEmpty() && years.size() == 1 && months.size() == 1 && days.size() == 1) {
      found.add(DateColumns.of(List.of(years.get(0), months.get(0), days.get(0)), header));
    }
    if (found.stream().noneMatch(candidate -> candidate.varies(header))) {
      byContent().filter(candidate -> !found.contains(candidate)).forEach(found::add);
    }
    return found;
  }

  private Stream<DateColumns> byContent() {
    return columns(i -> header.holds(i, DateText::isDate)).stream()
        .map(i -> DateColumns.of(List.of(i), header));
  }

  /** Columns of any name that hold the first or last days of the numbered weeks. */
  private List<DateColumns> boundsOf(DateColumns numbers) {
    return byContent()
        .filter(c -> c.holdsDays(header) && !ReportColumn.isNamed(header.name(c.columns().get(0))))
        .filter(c -> agree(c, numbers, (a, b) -> daysBetween(a, b) < RENUMBERED_DAYS))
        .filter(c -> c.hints().meaning() != null || agree(c, c, (a, b) -> isBound(a)))
        .toList();
  }

  private static boolean isBound(WrittenDate date) {
    return !(date instanceof WrittenDate.Day day)
        || List.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY, DayOfWeek.MONDAY)
            .contains(day.date().getDayOfWeek());
  }

  private boolean holdsRanges(DateColumns date) {
    return header.sample().stream()
        .flatMap(date::readings)
        .limit(40)
        .anyMatch(WrittenDate.Range.class::isInstance);
  }

  private List<Integer> columns(IntPredicate wanted) {
    return free.stream().filter(wanted::test).toList();
  }

  private boolean isNamed(int column, Vocabulary words, Pattern shape) {
    return words.isIn(header.name(column)) && header.holds(column, shape.asMatchPredicate());
  }

  /** The year column of the same week system, as MMWR_YEAR is for MMWR_WEEK, or else the first. */
  private int yearFor(String week, List<Integer> years) {
    WeekSystem weeks = DateHints.ofName(week).weeks();
    return years.stream()
        .filter(year -> DateHints.ofName(header.name(year)).weeks() == weeks)
        .findFirst()
        .orElse(years.get(0));
  }

  /** Takes the week system from another column: a Sunday ends an ISO week or starts an MMWR one. */
  private DateColumns refined(DateColumns date, DateColumns other) {
    List<WeekSystem> fitting =
        Stream.of(WeekSystem.values())
            .filter(
                weeks ->
                    agree(date, other, (a, b) -> hasNumber(a, b, weeks) || areBounds(a, b, weeks)))
            .filter(weeks -> !someRowFitsOnlyTheOther(date, other, weeks))
            .toList();
    // Dates named as a week's start or end outrank week numbers, which may be of another calendar.
    boolean numbersCount =
        date.hints().meaning() == null
            || other.holdsDays(header)
            || !agree(date, date, (a, b) -> isBound(a));
    return fitting.size() == 1 && date.hints().weeks() == null && numbersCount
        ? date.with(date.hints().with(fitting.get(0), null))
        : date;
  }

  /** Whether some row's week number fits only the other system, as it may after a new year. */
  private boolean someRowFitsOnlyTheOther(DateColumns date, DateColumns numbers, WeekSystem weeks) {
    return header.sample().stream()
        .anyMatch(
            row ->
                agree(date, numbers, DateChoice::isIn, row)
                    && !agree(date, numbers, (a, b) -> hasNumber(a, b, weeks), row));
  }

  private static boolean areBounds(WrittenDate one, WrittenDate other, WeekSystem weeks) {
    return one instanceof WrittenDate.Day a
        && other instanceof WrittenDate.Day b
        && daysBetween(one, other) == 6
        && (a.date().isAfter(b.date()) ? a : b).date().getDayOfWeek() == weeks.lastDay();
  }

  private static boolean hasNumber(WrittenDate date, WrittenDate number, WeekSystem weeks) {
    return !(date instanceof WrittenDate.Week)
        && number instanceof WrittenDate.Week week
        && weeks.numberOf(middle(date)) == week.number();
  }

  private static boolean isIn(WrittenDate date, WrittenDate number) {
    return daysBetween(date, number) < RENUMBERED_DAYS
        && Stream.of(WeekSystem.values()).anyMatch(weeks -> hasNumber(date, number, weeks));
  }

  private static long daysBetween(WrittenDate one, WrittenDate other) {
    return Math.abs(ChronoUnit.DAYS.between(middle(one), middle(other)));
  }

  private static LocalDate middle(WrittenDate stamp) {
    if (stamp instanceof WrittenDate.Range range) {
      return range.first().plusDays(3);
    }
    return stamp instanceof WrittenDate.Week week
        ? WeekSystem.ISO.week(week.year(), 1).lastDay().plusWeeks(week.number() - 1L).minusDays(3)
        : ((WrittenDate.Day) stamp).date();
  }

  private boolean agree(
      DateColumns one, DateColumns other, BiPredicate<WrittenDate, WrittenDate> test) {
    long agreeing = header.sample().stream().filter(row -> agree(one, other, test, row)).count();
    return agreeing >= Math.floor(AGREEING_SHARE * header.sample().size()) && agreeing > 0;
  }

  private static boolean agree(
      DateColumns one, DateColumns other, BiPredicate<WrittenDate, WrittenDate> test, Row row) {
    return one.readings(row).anyMatch(a -> other.readings(row).anyMatch(b -> test.test(a, b)));
  }
}
