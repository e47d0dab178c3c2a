package org.epionset.math.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;

/**
 * Cuts time into seasons.
 *
 * @param weeksForDays the weeks that daily counts are grouped into
 * @param dayByDay whether daily counts are judged one by one and not as weekly sums
 */
public record SeasonCalendar(int firstWeek, int lastWeek, WeekSystem weeksForDays, boolean dayByDay)
    implements Serializable {
  private static final Pattern WINDOW = Pattern.compile("(\\d{1,2})-(\\d{1,2})");
  private static final int FEWEST_WEEKS = 4;

  /** From "40-20", or "all" for the calendar year. */
  public static SeasonCalendar of(String window, WeekSystem weeksForDays, boolean dayByDay) {
    Matcher weeks = WINDOW.matcher(window.equals("all") ? "1-53" : window);
    if (!weeks.matches()) {
      throw new BadInputException(
          BadInputException.quote(window)
              + " is no season: give its first and last week, as in 40-20, or one of auto, all and"
              + " none");
    }
    int first = Integer.parseInt(weeks.group(1));
    int last = Integer.parseInt(weeks.group(2));
    if (first < 1 || first > 52 || last < 1 || last > 53) {
      throw new BadInputException(
          "a season starts in week 1 to 52 and ends in week 1 to 53, unlike " + window);
    }
    if (Math.floorMod(Math.min(last, 52) - first, 52) + 1 < FEWEST_WEEKS) {
      throw new BadInputException(
          "a season has at least " + FEWEST_WEEKS + " weeks, unlike " + window);
    }
    return new SeasonCalendar(first, last, weeksForDays, dayByDay);
  }

  public static SeasonCalendar of(String window) {
    return of(window, WeekSystem.ISO, false);
  }

  /** The same weeks and days, with another first and last week. */
  public SeasonCalendar withWindow(int first, int last) {
    return new SeasonCalendar(first, last, weeksForDays, dayByDay);
  }

  /** The calendar that has this season. */
  public SeasonCalendar withWindowOf(Season season) {
    WeekSystem weeks = season.unit().weeks(weeksForDays);
    return withWindow(
        weeks.numberOf(LocalDate.ofEpochDay(season.firstEpochDay())),
        weeks.numberOf(LocalDate.ofEpochDay(season.lastEpochDay())));
  }

  /** The first and the last week, as in "40-20". */
  public String window() {
    return firstWeek + "-" + lastWeek;
  }

  /** The season that starts in the year, for a feed of the given unit. */
  public Season season(int year, PeriodUnit feed) {
    WeekSystem weeks = feed.weeks(weeksForDays);
    int lastYear = lastWeek < firstWeek ? year + 1 : year;
    // A season that ends in week 52 also takes week 53, so that no week is left unwatched.
    int last = lastWeek >= 52 ? weeks.weeksIn(lastYear) : lastWeek;
    int firstDay = weeks.endOfWeek(year, firstWeek) - 6;
    int days = weeks.endOfWeek(lastYear, last) - firstDay + 1;
    PeriodUnit unit = feed == PeriodUnit.DAY && dayByDay ? PeriodUnit.DAY : weeks.unit();
    return new Season(year, unit, firstDay, days / unit.days()).shared();
  }

  /** The year of the season that holds the period or, between seasons, of the next. */
  public int firstSeasonFrom(Period period) {
    Season season = seasonAtOrBefore(period);
    return season.year() + (season.contains(period) ? 0 : 1);
  }

  /** The season that holds the period or, between seasons, the one just closed. */
  public Season seasonAtOrBefore(Period period) {
    WeekSystem weeks = period.unit().weeks(weeksForDays);
    LocalDate day = period.lastDay();
    return season(weeks.yearOf(day) - (weeks.numberOf(day) < firstWeek ? 1 : 0), period.unit());
  }
}
