package org.epionset.calendar;

/** What one count covers. */
public enum PeriodUnit {
  ISO_WEEK,
  MMWR_WEEK,
  DAY;

  public int days() {
    return this == DAY ? 1 : 7;
  }

  /** Days belong to no week system, so theirs is a choice. */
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
