package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.calendar.Season;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonCounts;
import org.epionset.feed.SeriesHistory;
import org.epionset.feed.SeriesId;
import org.epionset.job.detection.Intake;

/** Gathers each series' latest counts. What the detection job rejects is passed over here too. */
final class HistoryFunction extends KeyedProcessFunction<String, Intake, SeriesHistory> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, SortedMap<Integer, SeasonCounts>> counts = new HashMap<>();

  HistoryFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(Intake intake, Context context, Collector<SeriesHistory> out) {
    if (!(intake instanceof Intake.Report report)) {
      return;
    }
    Observation observation = report.observation();
    SortedMap<Integer, SeasonCounts> seasons = counts.get(report.key());
    if (seasons == null) {
      seasons = new TreeMap<>();
      counts.put(report.key(), seasons);
      context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
      // A series seen only between seasons still needs a table for the next.
      Season season = options.calendar().seasonAtOrBefore(observation.period());
      seasons.put(season.year(), SeasonCounts.empty(season, observation));
    }
    for (Season season : SeasonCounts.seasonsOf(observation, options.calendar())) {
      SeasonCounts own =
          seasons.computeIfAbsent(season.year(), year -> SeasonCounts.empty(season, observation));
      if (own.isLike(observation)) {
        own.put(observation);
      }
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<SeriesHistory> out) {
    SortedMap<Integer, SeasonCounts> seasons =
        Objects.requireNonNull(counts.remove(context.getCurrentKey()));
    SeasonCounts latest = Objects.requireNonNull(seasons.get(seasons.lastKey()));
    SeriesId series = SeriesId.fromKey(context.getCurrentKey());
    for (SeasonCounts season : seasons.headMap(seasons.lastKey()).values()) {
      if (options.absentIsZero() && season.canCloseWithZero()) {
        season.put(season.closingZero(series));
      }
    }
    // Seasons judged day by day and seasons of weeks cannot be fitted together.
    seasons
        .values()
        .removeIf(season -> season.season().unit().days() != latest.season().unit().days());
    out.collect(SeriesHistory.of(series, latest.unit(), seasons.values(), options.absentIsZero()));
  }
}
