package org.epionset.edge.file.layout;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateHints;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.SeasonName;
import org.epionset.edge.file.dates.WrittenDate;
import org.epionset.edge.file.format.Row;
import org.jspecify.annotations.Nullable;

/**
 * The columns that date a row: a date; a first and a last day; a year or season and a week; or a
 * year, a month and a day.
 *
 * @param seasonStart the first week of a season, if the rows are dated by season and week
 * @param year that of a column of week numbers, where only the title gives it; otherwise empty
 */
public record DateColumns(
    List<Integer> columns, DateHints hints, @Nullable Integer seasonStart, String year) {
  DateColumns(List<Integer> columns, DateHints hints, @Nullable Integer seasonStart) {
    this(columns, hints, seasonStart, "");
  }

  static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d(\\.0)?");
  static final Pattern WEEK_NUMBER =
      Pattern.compile("(?i)(\\p{L}{1,9}[._-]? ?)?([0-4]?\\d|5[0-3])(\\.0)?");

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
        new DateHints(hints.weekly() || columns.size() == 2, hints.weeks(), hints.meaning(), null),
        null);
  }

  DateColumns with(DateHints better) {
    return new DateColumns(columns, better, seasonStart, year);
  }

  /** The row's date as text, completed by the heading if part of the date runs across. */
  public String text(Row row, String heading) {
    if (columns.isEmpty()) {
      return heading;
    }
    String first = row.cell(columns.get(0));
    if (!year.isEmpty() && weekNumber(first) > 0) {
      return year + "-W" + weekNumber(first);
    }
    if (columns.size() == 1) {
      return heading.isEmpty() ? first : join(first, heading);
    }
    String second = row.cell(columns.get(1));
    return columns.size() == 2
        ? join(first, second)
        : first + "-" + second + "-" + row.cell(columns.get(2));
  }

  private String join(String one, String other) {
    if (seasonStart != null) {
      return inSeason(one, other, seasonStart)
          .or(() -> inSeason(other, one, seasonStart))
          .orElse(one.isEmpty() && other.isEmpty() ? "" : "(" + one + ", " + other + ")");
    }
    String first = one.endsWith(".0") ? one.substring(0, one.length() - 2) : one;
    String second = other.endsWith(".0") ? other.substring(0, other.length() - 2) : other;
    boolean yearLast = second.length() == 4 && Numbers.isWhole(second);
    return (yearLast ? second + " " + first : first + " " + second).strip();
  }

  private static Optional<String> inSeason(String season, String week, int start) {
    int number = weekNumber(week);
    return number == 0
        ? Optional.empty()
        : SeasonName.parse(season).map(name -> name.yearOf(number, start) + "-W" + number);
  }

  /** The week's number, or 0 if the text is no week number. */
  static int weekNumber(String text) {
    Matcher week = WEEK_NUMBER.matcher(text);
    return week.matches() ? Integer.parseInt(week.group(2)) : 0;
  }

  /** The row's date, read with the day first and with the month first. */
  Stream<WrittenDate> readings(Row row) {
    return Stream.of(DateOrder.DMY, DateOrder.MDY)
        .flatMap(order -> DateText.parse(text(row, ""), order).stream());
  }

  boolean holdsDays(Header header) {
    return header.sample().stream()
        .flatMap(this::readings)
        .limit(40)
        .anyMatch(date -> !(date instanceof WrittenDate.Week));
  }

  boolean varies(Header header) {
    return header.sample().stream()
            .map(row -> text(row, ""))
            .distinct()
            .filter(text -> DateText.parseAnyOrder(text).isPresent())
            .limit(2)
            .count()
        > 1;
  }
}
