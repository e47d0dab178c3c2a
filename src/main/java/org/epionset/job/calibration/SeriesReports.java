package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonCounts;
import org.epionset.feed.SeriesHistory;

/**
 * One series' reports as they are gathered. Those of a kind that the monitor rejects are passed
 * over.
 */
final class SeriesReports {
  private final SeasonCalendar calendar;
  private final Map<Integer, SeasonCounts> seasons = new HashMap<>();
  private Observation latest;

  SeriesReports(SeasonCalendar calendar, Observation first) {
    this.calendar = calendar;
    latest = first;
  }

  void add(Observation observation) {
    for (Season season : SeasonCounts.seasonsOf(observation, calendar)) {
      SeasonCounts counts = seasons.get(season.year());
      if (counts == null || (!counts.hasBegun() && !counts.isLike(observation))) {
        counts = SeasonCounts.empty(season, observation);
        seasons.put(season.year(), counts);
      }
      if (counts.isLike(observation)) {
        counts.put(observation);
      } else if (season.contains(observation.period())) {
        return;
      }
    }
    latest =
        observation.period().lastEpochDay() > latest.period().lastEpochDay() ? observation : latest;
  }

  SeriesHistory history(boolean absentIsZero) {
    Season last = calendar.seasonAtOrBefore(latest.period());
    if (absentIsZero && !latest.cumulative()) {
      // A later report shows that the rest of each earlier season had no cases.
      for (int year = seasons.keySet().stream().min(Integer::compare).orElse(last.year());
          year <= last.year();
          year++) {
        SeasonCounts counts =
            seasons.computeIfAbsent(
                year,
                key -> SeasonCounts.empty(calendar.season(key, latest.period().unit()), latest));
        if (!counts.cumulative()
            && counts.season().lastEpochDay() < latest.period().lastEpochDay()) {
          counts.put(counts.closingZero(latest.series()));
        }
      }
    }
    // Seasons judged day by day and seasons of weeks cannot be fitted together.
    List<SeasonCounts> alike =
        seasons.values().stream()
            .filter(counts -> counts.season().unit().days() == last.unit().days())
            .toList();
    return SeriesHistory.of(latest.series(), latest.period().unit(), alike, absentIsZero);
  }
}
