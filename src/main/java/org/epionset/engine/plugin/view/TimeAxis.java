package org.epionset.engine.plugin.view;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** The periods that the rows of one part of the page share. */
public record TimeAxis(Period first, int periods) {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  /** From the first period to the last that was over on the epoch day. */
  public static TimeAxis until(Period first, int lastDay) {
    return new TimeAxis(
        first, Math.floorDiv(lastDay - first.lastEpochDay(), first.unit().days()) + 1);
  }

  public int indexOf(Period period) {
    return Math.floorDiv(
        period.lastEpochDay() - period.unit().days() / 2 - firstEpochDay(), first.unit().days());
  }

  public int firstEpochDay() {
    return first.lastEpochDay() - first.unit().days() + 1;
  }

  public boolean daily() {
    return first.unit() == PeriodUnit.DAY;
  }

  /** "week" or "day". */
  public String unit() {
    return daily() ? "day" : "week";
  }

  public String firstDay() {
    return DAY.format(LocalDate.ofEpochDay(firstEpochDay()));
  }

  /** The period's last day, written out. */
  public String day(int index) {
    return DAY.format(first.plus(index).lastDay());
  }

  /** "in the week ending 13 January 2008", or "on" that day. */
  public String when(int index) {
    return (daily() ? "on " : "in the week ending ") + day(index);
  }
}
