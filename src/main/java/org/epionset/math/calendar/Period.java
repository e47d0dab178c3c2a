package org.epionset.math.calendar;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import org.epionset.BadInputException;

/** A week or a day, named by its last day. */
public record Period(PeriodUnit unit, int lastEpochDay) implements Serializable {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  public static Period day(LocalDate day) {
    return ending(PeriodUnit.DAY, day);
  }

  public static Period ending(PeriodUnit unit, LocalDate lastDay) {
    checkYear(lastDay.getYear());
    if (unit != PeriodUnit.DAY) {
      WeekSystem weeks = unit.weeks(WeekSystem.ISO);
      if (lastDay.getDayOfWeek() != weeks.lastDay()) {
        throw new BadInputException(
            lastDay
                + " is a "
                + name(lastDay.getDayOfWeek())
                + ", but "
                + weeks
                + " weeks end on a "
                + name(weeks.lastDay()));
      }
    }
    return new Period(unit, (int) lastDay.toEpochDay());
  }

  /** The moment at which the epoch day ends, in milliseconds since the epoch. */
  public static long endOf(int epochDay) {
    return Duration.ofDays(epochDay + 1L).toMillis();
  }

  public LocalDate lastDay() {
    return LocalDate.ofEpochDay(lastEpochDay);
  }

  public Period plus(int periods) {
    return new Period(unit, lastEpochDay + periods * unit.days());
  }

  /** 2025-W03 for a week, 2025-01-19 for a day. */
  public String label() {
    LocalDate day = lastDay();
    if (unit == PeriodUnit.DAY) {
      return day.toString();
    }
    WeekSystem weeks = unit.weeks(WeekSystem.ISO);
    int number = weeks.numberOf(day);
    return weeks.yearOf(day) + (number < 10 ? "-W0" : "-W") + number;
  }

  static void checkYear(int year) {
    if (year < FIRST_YEAR || year > LAST_YEAR) {
      throw new BadInputException(
          "the year " + year + " is outside " + FIRST_YEAR + " to " + LAST_YEAR);
    }
  }

  private static String name(DayOfWeek day) {
    return day.name().charAt(0) + day.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
