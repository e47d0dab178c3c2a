package org.epionset.math.calendar;

import java.io.Serializable;

/**
 * What the settings say of a series' season.
 *
 * @param calendar the given one, or else weeks 40 to 20
 */
public record SeasonChoice(Mode mode, SeasonCalendar calendar) implements Serializable {
  /** Where the season comes from. */
  public enum Mode {
    GIVEN,
    AUTO,
    NONE
  }

  /** From "auto", "none", "all" or a window such as "40-20". */
  public static SeasonChoice of(String text, WeekSystem weeksForDays, boolean dayByDay) {
    Mode mode = text.equals("auto") ? Mode.AUTO : text.equals("none") ? Mode.NONE : Mode.GIVEN;
    return new SeasonChoice(
        mode, SeasonCalendar.of(mode == Mode.GIVEN ? text : "40-20", weeksForDays, dayByDay));
  }

  /** Whether a plan for this season may be used. */
  public boolean allows(Season season) {
    return mode == Mode.AUTO
        || (mode == Mode.GIVEN && season.equals(calendar.season(season.year(), season.unit())));
  }
}
