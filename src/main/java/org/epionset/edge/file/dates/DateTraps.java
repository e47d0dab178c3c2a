package org.epionset.edge.file.dates;

import static org.epionset.BadInputException.quote;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.ReadingNotes;

/**
 * Faults of a file's dates that no single date shows. Each takes the dates as written, with their
 * first lines.
 */
final class DateTraps {
  private static final int MONTHS = 12;
  // So many dates in a pattern are no chance.
  private static final int FEWEST = 4;
  private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}-.*");

  private DateTraps() {}

  /**
   * A spreadsheet that expects the other order converts each date that it can, with day and month
   * swapped, and leaves the rest as text. So every converted day is at most 12, and every other is
   * above.
   */
  static boolean areSwapped(Map<String, Long> dates, DateOrder order, ReadingNotes notes) {
    List<LocalDate> converted = new ArrayList<>();
    List<LocalDate> left = new ArrayList<>();
    String first = null;
    for (String text : dates.keySet()) {
      if (DateText.parse(text, order).orElse(null) instanceof WrittenDate.Day day) {
        (isConverted(text) ? converted : left).add(day.date());
        first =
            first == null
                    && isConverted(text)
                    && day.date().getDayOfMonth() != day.date().getMonthValue()
                ? text
                : first;
      }
    }
    if (first == null
        || converted.size() < FEWEST
        || left.size() < FEWEST
        || converted.stream().anyMatch(day -> day.getDayOfMonth() > MONTHS)
        || left.stream().anyMatch(day -> day.getDayOfMonth() <= MONTHS)
        || span(converted.stream().map(DateTraps::swap), left) > span(converted.stream(), left)) {
      return false;
    }
    notes.warn(
        ("line %s: %s and %s other dates have day and month swapped, as a spreadsheet does wherever"
                + " it can, and are swapped back; check the result, or export the dates as text and"
                + " use --date-order")
            .formatted(dates.get(first), quote(first), converted.size() - 1));
    return true;
  }

  static boolean isConverted(String text) {
    return YEAR_FIRST.matcher(text).matches() || DateText.isSerial(text);
  }

  static LocalDate swap(LocalDate day) {
    return LocalDate.of(day.getYear(), day.getDayOfMonth(), day.getMonthValue());
  }

  /**
   * Whether a grid of days has a figure on one day of each week. With two a week, the user must say
   * how they combine.
   */
  static boolean isWeeklyOnAGrid(
      SortedSet<LocalDate> days, SortedSet<LocalDate> counted, ReadingNotes notes) {
    if (counted.size() < FEWEST
        || days.size() < 3 * counted.size()
        || ChronoUnit.DAYS.between(days.first(), days.last()) > 2L * days.size()) {
      return false;
    }
    long weekdays = counted.stream().map(LocalDate::getDayOfWeek).distinct().count();
    if (weekdays == 1) {
      notes.note(
          "only one day of each week has a figure, so the counts are weekly (see --date-is)");
    }
    return weekdays == 1;
  }

  /**
   * Beside an ISO week, the calendar year puts the first days of January into a week 52 or 53 of
   * the new year, and so before that year's week 1.
   */
  static void refuseCalendarYears(Map<String, Long> dates, DateOrder order) {
    List<String> texts =
        dates.keySet().stream()
            .filter(text -> DateText.parse(text, order).orElse(null) instanceof WrittenDate.Week)
            .toList();
    List<WrittenDate.Week> weeks =
        texts.stream()
            .map(text -> (WrittenDate.Week) DateText.parse(text, order).orElseThrow())
            .toList();
    for (int i = 2; i + 2 < weeks.size(); i++) {
      for (int step : new int[] {1, -1}) {
        WrittenDate.Week week = weeks.get(i);
        WrittenDate.Week before = weeks.get(i - step);
        WrittenDate.Week after = weeks.get(i + step);
        // Likewise the last days of December fall into a week 1 of the old year.
        boolean january =
            week.number() >= 52
                && after.number() == 1
                && after.year() == week.year()
                && before.year() == week.year() - 1
                && before.number() >= 51;
        boolean december =
            week.number() == 1
                && before.number() == 52
                && before.year() == week.year()
                && after.year() == week.year() + 1
                && after.number() <= 2;
        // A table that is sorted by week, and then by year, has such neighbours too.
        boolean inOrder =
            weeks.get(i - 2 * step).year() == before.year()
                && weeks.get(i + 2 * step).year() == after.year()
                && before.year() != after.year()
                && weeks.get(i - 2 * step).number() == before.number() - 1;
        if (inOrder && (january || december)) {
          throw new BadInputException(
              ("line %1$s has week %2$s of %3$s between %4$s and %5$s, so its year seems to be the"
                   + " calendar year and not the week's own; add such a row to week %2$s of %6$s,"
                   + " or name a column of dates with --date")
                  .formatted(
                      dates.get(texts.get(i)),
                      week.number(),
                      week.year(),
                      quote(texts.get(i - step)),
                      quote(texts.get(i + step)),
                      week.year() + (january ? -1 : 1)));
        }
      }
    }
  }

  /**
   * Monthly or yearly totals among weeks are refused as a whole, since those that fall on the
   * weeks' weekday would pass for weeks.
   */
  static void refuseTotals(List<LocalDate> days, DayOfWeek weekday) {
    List<LocalDate> others = days.stream().filter(day -> day.getDayOfWeek() != weekday).toList();
    if (others.size() >= 2
        && others.stream()
            .allMatch(day -> day.getDayOfMonth() == 1 || day.plusDays(1).getDayOfMonth() == 1)) {
      throw new BadInputException(
          ("%s and %s other dates are a month's first or last day, among weeks, and seem to be"
               + " monthly or yearly totals; leave all such rows out with --where, or remove them")
              .formatted(others.get(0), others.size() - 1));
    }
  }

  private static long span(Stream<LocalDate> some, List<LocalDate> others) {
    LongSummaryStatistics days =
        Stream.concat(some, others.stream()).mapToLong(LocalDate::toEpochDay).summaryStatistics();
    return days.getMax() - days.getMin();
  }
}
