package org.epionset.engine.series;

import java.io.Serializable;
import java.util.List;
import org.epionset.math.calendar.PeriodUnit;

/** A series' seasons, oldest first, each with at least one count. */
public record SeriesHistory(SeriesId series, PeriodUnit unit, List<SeasonValues> seasons)
    implements Serializable {
  /** What was known before the season of that year began. */
  public SeriesHistory before(int year) {
    return new SeriesHistory(
        series, unit, seasons.stream().filter(values -> values.season().year() < year).toList());
  }
}
