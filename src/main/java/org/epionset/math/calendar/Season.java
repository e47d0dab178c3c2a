package org.epionset.math.calendar;

import java.io.Serializable;

/**
 * The periods that are judged together, named by the year in which they start. Periods are indexed
 * from 0; the papers' step n is index n - 1.
 */
public record Season(int year, PeriodUnit unit, int firstEpochDay, int periods)
    implements Serializable {

  private static final Season[] RECENT = new Season[61];

  /** An equal season that all series share, so that it stays in the processor's cache. */
  public Season shared() {
    int place = Math.floorMod(firstEpochDay, RECENT.length);
    Season known = RECENT[place];
    if (known != null && equals(known)) {
      return known;
    }
    RECENT[place] = this;
    return this;
  }

  public Period period(int index) {
    return new Period(unit, firstEpochDay + (index + 1) * unit.days() - 1);
  }

  public int lastEpochDay() {
    return firstEpochDay + periods * unit.days() - 1;
  }

  public boolean contains(Period period) {
    int index = indexOf(period);
    return index >= 0 && index < periods;
  }

  /**
   * The index of the season's period that holds the given one's middle, so either week system fits.
   */
  public int indexOf(Period period) {
    return Math.floorDiv(
        period.lastEpochDay() - period.unit().days() / 2 - firstEpochDay, unit.days());
  }

  /** The last step of a rule: periods + 1. A stop there is the season closing, not an alarm. */
  public int horizon() {
    return periods + 1;
  }
}
