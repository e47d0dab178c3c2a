package org.epionset.edge.file.dates;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.CountBy;
import org.epionset.edge.file.ReadOptions.DateMeaning;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * Which period a calendar date stands for.
 *
 * @param weekday the day on which every date must fall, if there is one
 * @param shift days from a date to the middle of its week
 */
record Cadence(PeriodUnit unit, @Nullable DayOfWeek weekday, int shift) {
  private static final Cadence DAILY = new Cadence(PeriodUnit.DAY, null, 0);
  private static final double WEEKLY_SHARE = 0.6;
  private static final int HALF_WEEK = 3;
  private static final int SHORTEST_MONTH = 28;

  /** Takes the distinct dates, sorted. */
  static Cadence of(
      List<LocalDate> days, DateHints hints, ReadOptions options, ReadingNotes notes) {
    DateMeaning given = options.dates();
    WeekSystem weeks = options.weeks() == null ? hints.weeks() : options.weeks();
    if (given == DateMeaning.DAY || days.isEmpty()) {
      return DAILY;
    }
    Map<DayOfWeek, Long> weekdays = weekdays(days);
    DayOfWeek weekday = commonest(weekdays);
    if (given == DateMeaning.WITHIN) {
      return new Cadence((weeks == null ? usual(weekday) : weeks).unit(), null, 0);
    }
    if (given == null && weekdays.getOrDefault(weekday, 0L) < WEEKLY_SHARE * days.size()) {
      checkDaily(days, weekdays.size());
      return DAILY;
    }
    DateTraps.refuseTotals(days, weekday);
    DateMeaning meaning = given == null ? hints.meaning() : given;
    if (meaning == null && !hints.weekly() && days.size() == 1 && !endsAWeek(weekday)) {
      return DAILY;
    }
    return weekly(weekday, meaning, weeks, notes);
  }

  /** The cadence of date ranges, whose first days show where the weeks are cut. */
  static Cadence ofRanges(List<LocalDate> firstDays, ReadOptions options, ReadingNotes notes) {
    return firstDays.isEmpty() || options.dates() == DateMeaning.WITHIN
        ? new Cadence((options.weeks() == null ? WeekSystem.ISO : options.weeks()).unit(), null, 0)
        : weekly(commonest(weekdays(firstDays)), DateMeaning.START, options.weeks(), notes);
  }

  /** The cadence of a line list, whose dates fall on any day unless it gives only weeks. */
  static Cadence ofCases(
      List<LocalDate> days, DateHints hints, ReadOptions options, ReadingNotes notes) {
    DateMeaning given = options.dates();
    if (options.lineList() == CountBy.DAY || given == DateMeaning.DAY) {
      return DAILY;
    }
    boolean weeksOnly = weekdays(days).size() == 1 && (hints.weekly() || days.size() > HALF_WEEK);
    if (given == DateMeaning.START || given == DateMeaning.END || (given == null && weeksOnly)) {
      return of(days, hints, options, notes);
    }
    WeekSystem named = hints.weeks() == null ? WeekSystem.ISO : hints.weeks();
    WeekSystem weeks = options.weeks() == null ? named : options.weeks();
    notes.note("cases are counted by " + weeks + " week (see --count-by and --weeks)");
    if (!days.isEmpty() && days.get(days.size() - 1).getDayOfWeek() != weeks.lastDay()) {
      LocalDate last = days.get(days.size() - 1);
      notes.note(
          "the last case is of %s %s, so its week may be incomplete"
              .formatted(name(last.getDayOfWeek()), last));
    }
    return new Cadence(weeks.unit(), null, 0);
  }

  private static Map<DayOfWeek, Long> weekdays(List<LocalDate> days) {
    return days.stream()
        .collect(
            Collectors.groupingBy(LocalDate::getDayOfWeek, TreeMap::new, Collectors.counting()));
  }

  private static DayOfWeek commonest(Map<DayOfWeek, Long> weekdays) {
    return Collections.max(weekdays.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Cadence weekly(
      DayOfWeek weekday,
      @Nullable DateMeaning meaning,
      @Nullable WeekSystem given,
      ReadingNotes notes) {
    if (meaning == null && given == null && !endsAWeek(weekday) && weekday != DayOfWeek.MONDAY) {
      throw new BadInputException(
          "the dates are "
              + name(weekday)
              + "s, on which no ISO or MMWR week starts or ends; say what they mean with --date-is"
              + " start, end or within");
    }
    int shift =
        meaning == DateMeaning.START ? HALF_WEEK : meaning == DateMeaning.END ? -HALF_WEEK : 0;
    DayOfWeek last = meaning == DateMeaning.START ? weekday.plus(6) : weekday;
    WeekSystem weeks = given == null ? usual(last) : given;
    if (shift != 0 && last != weeks.lastDay()) {
      notes.warn(
          "the file's weeks end on a %s; each is read as the %s week that shares most of its days"
              .formatted(name(last), weeks));
    } else if (shift == 0 && weekday != weeks.lastDay()) {
      notes.note(
          "each %s stands for the %s week that holds it (see --date-is)"
              .formatted(name(weekday), weeks));
    }
    return new Cadence(weeks.unit(), weekday, shift);
  }

  private static void checkDaily(List<LocalDate> days, int weekdays) {
    long[] gaps =
        IntStream.range(1, days.size())
            .mapToLong(i -> ChronoUnit.DAYS.between(days.get(i - 1), days.get(i)))
            .sorted()
            .toArray();
    long median = gaps[(gaps.length - 1) / 2];
    if (median >= SHORTEST_MONTH) {
      throw new BadInputException(
          "the dates are a month or more apart, but counts must be weekly or daily; for days with"
              + " long gaps, use --date-is day");
    }
    if (median > HALF_WEEK || (weekdays == 2 && days.size() > 2)) {
      throw new BadInputException(
          "the dates are neither consecutive days nor all on one weekday; use --date-is day for"
              + " days, or --date-is within for weeks");
    }
  }

  Period periodOf(LocalDate day) {
    if (unit == PeriodUnit.DAY) {
      return Period.day(day);
    }
    if (weekday != null && day.getDayOfWeek() != weekday) {
      throw new BadInputException(
          "%s is a %s, but the other dates are %ss (see --date-is)"
              .formatted(day, name(day.getDayOfWeek()), name(weekday)));
    }
    return unit.weeks(WeekSystem.ISO).weekOf(day.plusDays(shift));
  }

  /** Takes a range that is a week. */
  Period periodOf(WrittenDate.Range range) {
    DayOfWeek start = range.first().getDayOfWeek();
    if (shift == HALF_WEEK && weekday != null && start != weekday) {
      throw new BadInputException(
          "the week of %s starts on a %s, but the others on %ss (see --date-is within)"
              .formatted(range.first(), name(start), name(weekday)));
    }
    return unit.weeks(WeekSystem.ISO).weekOf(range.first().plusDays(HALF_WEEK));
  }

  private static boolean endsAWeek(DayOfWeek day) {
    return day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY;
  }

  private static WeekSystem usual(DayOfWeek last) {
    return last == DayOfWeek.FRIDAY || last == DayOfWeek.SATURDAY
        ? WeekSystem.MMWR
        : WeekSystem.ISO;
  }

  private static String name(DayOfWeek day) {
    return day.getDisplayName(TextStyle.FULL, Locale.US);
  }
}
