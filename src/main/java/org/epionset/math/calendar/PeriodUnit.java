package org.epionset.math.calendar;

import java.util.List;

/** What one count covers. */
public enum PeriodUnit {
  ISO_WEEK,
  MMWR_WEEK,
  DAY;

  private static final List<PeriodUnit> BY_CODE = List.of(ISO_WEEK, MMWR_WEEK, DAY);

  public static PeriodUnit ofCode(int code) {
    return BY_CODE.get(code);
  }

  /** The number that stands for this unit in stored state. */
  public int code() {
    return BY_CODE.indexOf(this);
  }

  public int days() {
    return this == DAY ? 1 : 7;
  }

  /** The week system of this unit. Days have none, so they take the given one. */
  public WeekSystem weeks(WeekSystem forDays) {
    return switch (this) {
      case ISO_WEEK -> WeekSystem.ISO;
      case MMWR_WEEK -> WeekSystem.MMWR;
      case DAY -> forDays;
    };
  }

  public String plural() {
    return this == DAY ? "days" : weeks(WeekSystem.ISO) + " weeks";
  }
}
