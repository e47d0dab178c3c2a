package org.epionset.engine.plugin.view;

import org.epionset.engine.series.SeriesCounts;
import org.epionset.math.calendar.Period;

/** The periods along which a series is drawn. */
public record TimeAxis(Period first, int periods) {
  /**
   * From a series' first count to its last, in the unit of its last. It is empty without counts.
   */
  public static TimeAxis of(SeriesCounts counts) {
    if (counts.isEmpty()) {
      return new TimeAxis(counts.lastReport(), 0);
    }
    Period last = counts.get(counts.size() - 1).period();
    int earlier = -new TimeAxis(last, 1).indexOf(counts.get(0).period());
    return new TimeAxis(last.plus(-earlier), earlier + 1);
  }

  public int indexOf(Period period) {
    return Math.floorDiv(
        period.lastEpochDay() - period.unit().days() / 2 - firstEpochDay(), days());
  }

  public boolean holds(Period period) {
    return indexOf(period) >= 0 && indexOf(period) < periods;
  }

  public int firstEpochDay() {
    return first.lastEpochDay() - days() + 1;
  }

  /** The length of a period. */
  public int days() {
    return first.unit().days();
  }
}
