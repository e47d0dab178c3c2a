package org.epionset.feed;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;

/**
 * A series' seasons, oldest first, each with at least one count.
 *
 * @param unit what the feed reports, which may be days that are judged as weeks
 */
public record SeriesHistory(SeriesId series, PeriodUnit unit, List<SeasonValues> seasons)
    implements Serializable {

  /** From at least one observation of one series, in any order. */
  public static SeriesHistory of(
      List<Observation> observations, SeasonCalendar calendar, boolean absentIsZero) {
    Observation first = observations.get(0);
    Map<Integer, SeasonCounts> years = new TreeMap<>();
    for (Observation observation : observations) {
      for (Season season : SeasonCounts.seasonsOf(observation, calendar)) {
        years
            .computeIfAbsent(season.year(), year -> SeasonCounts.empty(season, first))
            .put(observation);
      }
    }
    return of(first.series(), first.period().unit(), years.values(), absentIsZero);
  }

  public static SeriesHistory of(
      SeriesId series, PeriodUnit unit, Iterable<SeasonCounts> counts, boolean absentIsZero) {
    Map<Integer, SeasonValues> seasons = new TreeMap<>();
    for (SeasonCounts each : counts) {
      SeasonValues values = each.values(absentIsZero);
      if (values.observed() > 0) {
        seasons.put(values.season().year(), values);
      }
    }
    return new SeriesHistory(series, unit, List.copyOf(seasons.values()));
  }

  /** What was known before the season of that year began. */
  public SeriesHistory before(int year) {
    return new SeriesHistory(
        series, unit, seasons.stream().filter(values -> values.season().year() < year).toList());
  }
}
