package org.epionset.file.layout;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.calendar.WeekSystem;
import org.epionset.file.Numbers;
import org.epionset.file.ReadOptions;
import org.epionset.file.ReadOptions.DateMeaning;
import org.epionset.file.Vocabulary;
import org.epionset.file.dates.DateHints;
import org.epionset.file.dates.DateText;
import org.epionset.file.dates.WrittenDate;
import org.epionset.file.format.Row;

/** The columns that date a row: a date, a year and a week, or a year, a month and a day. */
public record DateColumns(List<Integer> columns, DateHints hints) {
  static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d(\\.0)?");
  static final Pattern WEEK_NUMBER =
      Pattern.compile("(?i)(\\p{L}{1,9}\\.? ?)?([0-4]?\\d|5[0-3])(\\.0)?");
  private static final double AGREEING_SHARE = 0.9;

  static DateColumns of(List<Integer> columns, Header header) {
    if (columns.size() > 3) {
      throw new BadInputException("--date takes a date; a year and a week; or year, month and day");
    }
    if (columns.size() == 2 && columns.stream().map(header::name).anyMatch(Vocabulary.MONTH::is)) {
      throw new BadInputException("--date names a month, but counts must be weekly or daily");
    }
    DateHints hints =
        DateHints.ofName(columns.stream().map(header::name).collect(Collectors.joining(" ")));
    return new DateColumns(
        columns,
        new DateHints(hints.weekly() || columns.size() == 2, hints.weeks(), hints.meaning(), null));
  }

  /** The row's date, completed by the part that stands above the figure. */
  public String text(Row row, String heading) {
    if (columns.isEmpty()) {
      return heading;
    }
    String first = row.cell(columns.get(0));
    if (columns.size() == 1) {
      return heading.isEmpty() ? first : join(first, heading);
    }
    String second = row.cell(columns.get(1));
    return columns.size() == 2
        ? join(first, second)
        : first + "-" + second + "-" + row.cell(columns.get(2));
  }

  private static String join(String one, String other) {
    String first = one.endsWith(".0") ? one.substring(0, one.length() - 2) : one;
    String second = other.endsWith(".0") ? other.substring(0, other.length() - 2) : other;
    boolean yearLast = second.length() == 4 && Numbers.isWhole(second);
    return (yearLast ? second + " " + first : first + " " + second).strip();
  }

  static Optional<DateColumns> detect(Header header) {
    List<DateColumns> found = candidates(header);
    // A constant column is the day of the export, unless the file has only one date.
    if (found.stream().anyMatch(candidate -> candidate.varies(header))) {
      found.removeIf(candidate -> !candidate.varies(header));
    }
    if (found.size() < 2) {
      return found.stream().findFirst();
    }
    found.sort(
        Comparator.comparing((DateColumns c) -> !c.holdsDays(header))
            .thenComparing(c -> c.hints().meaning() != DateMeaning.END)
            .thenComparing(c -> c.hints().meaning() != null));
    DateColumns best = found.get(0);
    for (DateColumns other : found.subList(1, found.size())) {
      if (!best.agrees(other, header, (a, b) -> daysBetween(a, b) < 7)) {
        throw new BadInputException(
            "both %s and %s hold dates; choose with --date"
                .formatted(header.labels(best.columns()), header.labels(other.columns())));
      }
      best = best.refinedBy(other, header);
    }
    return Optional.of(best);
  }

  private static List<DateColumns> candidates(Header header) {
    List<DateColumns> found = new ArrayList<>();
    List<Integer> years = header.columns(i -> named(header, i, Vocabulary.YEAR, YEAR.pattern()));
    for (int i = 0; i < header.names().size(); i++) {
      String name = header.name(i);
      // "Cases per week" names no date.
      boolean weekly =
          Vocabulary.WEEK.isIn(name) && !Vocabulary.CASES.isIn(name) && !Vocabulary.RATE.isIn(name);
      if (weekly && !years.isEmpty() && named(header, i, Vocabulary.WEEK, WEEK_NUMBER.pattern())) {
        found.add(of(List.of(yearFor(name, years, header), i), header));
      } else if ((weekly || Vocabulary.DATE.isIn(name))
          && header.values(i).stream().anyMatch(c -> DateText.parseAnyOrder(c).isPresent())
          && (Vocabulary.DATE.is(name)
              || header.holds(i, c -> DateText.parseAnyOrder(c).isPresent()))) {
        found.add(of(List.of(i), header));
      }
    }
    List<Integer> months = header.columns(i -> Vocabulary.MONTH.is(header.name(i)));
    List<Integer> days = header.columns(i -> Vocabulary.DAY.is(header.name(i)));
    if (found.isEmpty() && years.size() == 1 && months.size() == 1 && days.size() == 1) {
      found.add(of(List.of(years.get(0), months.get(0), days.get(0)), header));
    }
    if (found.stream().noneMatch(candidate -> candidate.varies(header))) {
      header.columns(i -> header.holds(i, DateText::isDate)).stream()
          .map(i -> of(List.of(i), header))
          .filter(candidate -> !found.contains(candidate))
          .forEach(found::add);
    }
    return found;
  }

  private static boolean named(Header header, int column, Vocabulary words, String shape) {
    return words.isIn(header.name(column)) && header.holds(column, cell -> cell.matches(shape));
  }

  /** MMWR_WEEK goes with MMWR_YEAR. */
  private static int yearFor(String week, List<Integer> years, Header header) {
    WeekSystem weeks = DateHints.ofName(week).weeks();
    return years.stream()
        .filter(year -> DateHints.ofName(header.name(year)).weeks() == weeks)
        .findFirst()
        .orElse(years.get(0));
  }

  /** Week numbers beside the dates tell whether a Sunday ends an ISO week or starts an MMWR one. */
  private DateColumns refinedBy(DateColumns numbers, Header header) {
    List<WeekSystem> fitting =
        Stream.of(WeekSystem.values())
            .filter(weeks -> agrees(numbers, header, (a, b) -> isIn(a, b, weeks)))
            .toList();
    return fitting.size() == 1 && hints.weeks() == null
        ? new DateColumns(columns, hints.with(fitting.get(0), null))
        : this;
  }

  private static boolean isIn(WrittenDate date, WrittenDate number, WeekSystem weeks) {
    return date instanceof WrittenDate.Day day
        && number instanceof WrittenDate.Week week
        && weeks.numberOf(day.date()) == week.number();
  }

  private static long daysBetween(WrittenDate one, WrittenDate other) {
    return Math.abs(ChronoUnit.DAYS.between(middle(one), middle(other)));
  }

  private static LocalDate middle(WrittenDate stamp) {
    return stamp instanceof WrittenDate.Week week
        ? WeekSystem.ISO.week(week.year(), 1).lastDay().plusWeeks(week.number() - 1L).minusDays(3)
        : ((WrittenDate.Day) stamp).date();
  }

  private boolean agrees(
      DateColumns other, Header header, BiPredicate<WrittenDate, WrittenDate> test) {
    long agreeing =
        header.sample().stream()
            .filter(
                row ->
                    readings(row).anyMatch(a -> other.readings(row).anyMatch(b -> test.test(a, b))))
            .count();
    return agreeing >= Math.floor(AGREEING_SHARE * header.sample().size()) && agreeing > 0;
  }

  private Stream<WrittenDate> readings(Row row) {
    return Stream.of(ReadOptions.DateOrder.DMY, ReadOptions.DateOrder.MDY)
        .flatMap(order -> DateText.parse(text(row, ""), order).stream());
  }

  private boolean holdsDays(Header header) {
    return header.sample().stream()
        .limit(20)
        .flatMap(this::readings)
        .anyMatch(WrittenDate.Day.class::isInstance);
  }

  private boolean varies(Header header) {
    return header.sample().stream()
            .map(row -> text(row, ""))
            .distinct()
            .filter(text -> DateText.parseAnyOrder(text).isPresent())
            .limit(2)
            .count()
        > 1;
  }
}
