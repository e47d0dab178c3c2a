package org.epionset.edge.file.dates;

import static org.epionset.BadInputException.quote;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.CountBy;
import org.epionset.edge.file.ReadOptions.DateMeaning;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.engine.series.Limits;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/** The period that each date in a file means, judged from all of its dates together. */
public final class Timeline {
  private static final Pattern LATE_UTC = Pattern.compile("[T ](1[3-9]|2\\d):[\\d:.]+ ?(Z|UTC)$");

  private final DateOrder order;
  private final LocalDate today;
  private final Cadence cadence;
  private final WeekSystem reportWeeks;
  private final LongYears longYears;
  private final boolean swapped;
  private final Set<String> blankDays = new HashSet<>();
  private final Map<String, Period> periods = new HashMap<>();

  /**
   * Takes each date as written, with the number of the first line that has it, and those of them
   * that have a figure.
   */
  public Timeline(
      Map<String, Long> dates,
      Set<String> withFigures,
      DateHints hints,
      ReadOptions options,
      LocalDate today,
      ReadingNotes notes) {
    DateOrder given = options.spelling().dateOrder();
    DateOrder known = given == null ? hints.order() : given;
    this.order = known == null ? DateOrders.settle(dates, notes) : known;
    this.today = today;
    swapped = DateTraps.areSwapped(dates, order, notes);
    SortedSet<LocalDate> days = new TreeSet<>();
    SortedSet<LocalDate> counted = new TreeSet<>();
    List<WrittenDate.Week> weeks = new ArrayList<>();
    List<WrittenDate.Range> ranges = new ArrayList<>();
    for (String text : dates.keySet()) {
      WrittenDate stamp = parse(text);
      if (stamp instanceof WrittenDate.Week week) {
        weeks.add(week);
      } else if (stamp instanceof WrittenDate.Range range) {
        ranges.add(range);
      } else if (stamp instanceof WrittenDate.Day day && !isAhead(day.date())) {
        days.add(day.date());
        if (withFigures.contains(text)) {
          counted.add(day.date());
        } else {
          blankDays.add(text);
        }
      }
    }
    if (options.dates() != DateMeaning.DAY && DateTraps.isWeeklyOnAGrid(days, counted, notes)) {
      days = counted;
    } else {
      blankDays.clear();
    }
    if (options.lineList() == null) {
      DateTraps.refuseCalendarYears(dates, order);
    }
    this.longYears = new LongYears(weeks);
    if (ranges.size() > Math.max(weeks.size(), days.size())) {
      List<LocalDate> firstDays =
          ranges.stream().filter(WrittenDate.Range::isWeek).map(WrittenDate.Range::first).toList();
      this.cadence = Cadence.ofRanges(firstDays, options, notes);
    } else if (weeks.size() > days.size()) {
      this.cadence = new Cadence(system(weeks, hints, options, notes).unit(), null, 0);
    } else {
      this.cadence =
          options.lineList() == null
              ? Cadence.of(List.copyOf(days), hints, options, notes)
              : Cadence.ofCases(List.copyOf(days), hints, options, notes);
      noteOddSpellings(dates, notes);
    }
    if (options.lineList() == CountBy.DAY && cadence.unit() != PeriodUnit.DAY) {
      throw new BadInputException("the cases are dated by week, so --count-by day does not apply");
    }
    this.reportWeeks =
        cadence.unit().weeks(options.weeks() == null ? WeekSystem.ISO : options.weeks());
  }

  private static WeekSystem system(
      List<WrittenDate.Week> weeks, DateHints hints, ReadOptions options, ReadingNotes notes) {
    if (options.weeks() != null) {
      return options.weeks();
    }
    if (!hints.weekly() && weeks.stream().allMatch(w -> !w.marked() && w.number() <= 12)) {
      throw new BadInputException(
          "the dates look like months, but counts must be weekly or daily; if they are weeks, use"
              + " --weeks iso or --weeks mmwr");
    }
    if (hints.weeks() == WeekSystem.ISO) {
      return WeekSystem.ISO;
    }
    if (hints.weeks() == WeekSystem.MMWR) {
      notes.note("week numbers are taken as MMWR weeks; for Monday to Sunday, use --weeks iso");
      return WeekSystem.MMWR;
    }
    notes.note("week numbers are taken as ISO weeks; for Sunday to Saturday, use --weeks mmwr");
    return WeekSystem.ISO;
  }

  private static void noteOddSpellings(Map<String, Long> dates, ReadingNotes notes) {
    dates.keySet().stream()
        .filter(DateText::isSerial)
        .findFirst()
        .ifPresent(
            text ->
                notes.warn(
                    quote(text)
                        + " is read as "
                        + (text.matches("\\d{9,}") ? "Unix time" : "a spreadsheet's day number")));
    dates.keySet().stream()
        .filter(text -> LATE_UTC.matcher(text).find())
        .findFirst()
        .ifPresent(
            text ->
                notes.warn(
                    quote(text)
                        + " is read as the day written, though locally it may be the next"));
  }

  public PeriodUnit unit() {
    return cadence.unit();
  }

  public ReportTimes reportTimes() {
    return new ReportTimes(order, reportWeeks, today);
  }

  /** Whether the text numbers a week that its year does not have, or that is still to come. */
  public boolean lacks(String text) {
    WeekSystem weeks = unit().weeks(WeekSystem.ISO);
    return !periods.containsKey(text)
        && DateText.parse(text, order).orElse(null) instanceof WrittenDate.Week week
        && (week.number() > weeks.weeksIn(week.year())
            || isAhead(weeks.week(week.year(), week.number()).lastDay()));
  }

  public Period periodOf(String text) {
    return periods.computeIfAbsent(text, this::resolve);
  }

  /** Whether the day only fills a grid on which one count a week stands. */
  public boolean isBlankDay(String text) {
    return blankDays.contains(text);
  }

  /** For a date that has been read. */
  public boolean endsOn(String text, int epochDay) {
    Period period = periods.get(text);
    return period != null && period.lastEpochDay() == epochDay;
  }

  private @Nullable WrittenDate parse(String text) {
    WrittenDate stamp = DateText.parse(text, order).orElse(null);
    return swapped && stamp instanceof WrittenDate.Day day && DateTraps.isConverted(text)
        ? new WrittenDate.Day(DateTraps.swap(day.date()))
        : stamp;
  }

  private Period resolve(String text) {
    WrittenDate stamp = parse(text);
    Period period;
    if (stamp instanceof WrittenDate.Day day) {
      period = isAhead(day.date()) ? Period.day(day.date()) : cadence.periodOf(day.date());
    } else if (stamp instanceof WrittenDate.Range range && !range.isWeek()) {
      throw new BadInputException(
          quote(text)
              + " covers "
              + range.days()
              + " days, but counts must be weekly or daily; if it stands for a week, write its"
              + " first and last day");
    } else if (stamp != null && unit() == PeriodUnit.DAY) {
      throw new BadInputException(quote(text) + " is a week, but the other dates are days");
    } else if (stamp instanceof WrittenDate.Range range) {
      period = cadence.periodOf(range);
    } else if (stamp instanceof WrittenDate.Week week) {
      period = longYears.week(unit().weeks(WeekSystem.ISO), week);
    } else {
      throw new BadInputException(
          text.isBlank()
              ? "the date is empty"
              : quote(text) + " is not a date or a week, such as 2025-01-19 or 2025-W03");
    }
    if (isAhead(period.lastDay())) {
      throw new BadInputException(
          quote(text) + " lies more than " + Limits.DAYS_AHEAD + " days in the future");
    }
    return period;
  }

  private boolean isAhead(LocalDate day) {
    return day.isAfter(today.plusDays(Limits.DAYS_AHEAD));
  }
}
