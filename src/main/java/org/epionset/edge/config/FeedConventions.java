package org.epionset.edge.config;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * How to read a record that does not say what its period is, or that names its region in another
 * way.
 *
 * @param weeks if absent, Saturdays end MMWR weeks, Sundays end ISO weeks, and numbered weeks are
 *     ISO
 * @param daily whether a date is a day and not the end of a week
 * @param otherNames for each name in the table of regions, the region that it stands for
 */
public record FeedConventions(
    @Nullable WeekSystem weeks, boolean daily, Map<String, String> otherNames)
    implements Serializable {
  public SeriesId series(String region, String indicator) {
    SeriesId sent = SeriesId.of(region, indicator);
    String known = otherNames.get(sent.region());
    return known == null ? sent : new SeriesId(known, sent.indicator());
  }

  public Period period(@Nullable String unit, LocalDate date) {
    if (unit != null) {
      return Period.ending(unit(unit), date);
    }
    if (daily) {
      return Period.day(date);
    }
    WeekSystem implied =
        date.getDayOfWeek() == DayOfWeek.SATURDAY ? WeekSystem.MMWR : WeekSystem.ISO;
    try {
      return Period.ending((weeks == null ? implied : weeks).unit(), date);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage()
              + "; date a week by its last day, or set the record's period to ISO_WEEK, MMWR_WEEK"
              + " or DAY",
          e);
    }
  }

  public Period week(@Nullable String unit, int year, int number) {
    WeekSystem system = weeks == null ? WeekSystem.ISO : weeks;
    if (unit != null && unit(unit) == PeriodUnit.DAY) {
      throw new BadInputException("a DAY needs a date, not a week");
    }
    return (unit == null ? system : unit(unit).weeks(system)).week(year, number);
  }

  private static PeriodUnit unit(String name) {
    try {
      return PeriodUnit.valueOf(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "period must be one of "
              + Arrays.toString(PeriodUnit.values())
              + ", not "
              + BadInputException.quote(name),
          e);
    }
  }
}
