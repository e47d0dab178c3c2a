package org.epionset.math.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import org.epionset.BadInputException;

/** How weeks are cut and numbered. In both systems week 1 is the week that holds 4 January. */
public enum WeekSystem {
  ISO(DayOfWeek.SUNDAY),
  MMWR(DayOfWeek.SATURDAY);

  private final DayOfWeek lastDay;

  WeekSystem(DayOfWeek lastDay) {
    this.lastDay = lastDay;
  }

  public DayOfWeek lastDay() {
    return lastDay;
  }

  public PeriodUnit unit() {
    return this == ISO ? PeriodUnit.ISO_WEEK : PeriodUnit.MMWR_WEEK;
  }

  /** The week that holds the day. */
  public Period weekOf(LocalDate day) {
    return Period.ending(unit(), day.with(TemporalAdjusters.nextOrSame(lastDay)));
  }

  public Period week(int year, int number) {
    Period.checkYear(year);
    if (!hasWeek(year, number)) {
      WeekSystem other = this == ISO ? MMWR : ISO;
      String hint =
          other.hasWeek(year, number)
              ? "; it exists in "
                  + other
                  + " weeks: use --weeks "
                  + other.name().toLowerCase(Locale.ROOT)
              : "";
      throw new BadInputException(year + " has no " + this + " week " + number + hint);
    }
    return Period.ending(unit(), LocalDate.ofEpochDay(endOfWeek(year, number)));
  }

  /** The week's last epoch day. The year is unchecked, since a season may pass its limits. */
  int endOfWeek(int year, int number) {
    return (int)
        LocalDate.of(year, 1, 4)
            .plusWeeks(number - 1L)
            .with(TemporalAdjusters.nextOrSame(lastDay))
            .toEpochDay();
  }

  public int weeksIn(int year) {
    return numberOf(LocalDate.of(year, 12, 28));
  }

  public int yearOf(LocalDate day) {
    return middle(day).getYear();
  }

  public int numberOf(LocalDate day) {
    return (middle(day).getDayOfYear() + 6) / 7;
  }

  private boolean hasWeek(int year, int number) {
    return number >= 1 && (number <= 52 || number == weeksIn(year));
  }

  /** A week belongs to the year of its fourth day. */
  private LocalDate middle(LocalDate day) {
    return day.plusDays(Math.floorMod(lastDay.getValue() - day.getDayOfWeek().getValue(), 7) - 3L);
  }
}
