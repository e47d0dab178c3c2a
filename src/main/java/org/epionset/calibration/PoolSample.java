package org.epionset.calibration;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.epionset.series.SeasonValues;
import org.epionset.series.SeriesCounts;
import org.epionset.series.SeriesHistory;
import org.epionset.watch.season.Pool;

/**
 * A bounded sample of a group of like series, to pool over. It depends neither on their order of
 * arrival nor, for any season, on series that began in it or later.
 */
public final class PoolSample implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SIZE = 200;
  private static final int SEASONS_TO_FIT = 2;

  // Fibonacci hashing scatters names that differ in their last character.
  private static final Comparator<SeriesHistory> DRAW =
      Comparator.<SeriesHistory>comparingInt(
              history -> history.series().key().hashCode() * 0x9e3779b9)
          .thenComparing(SeriesHistory::series);

  private final String group;
  private final CalibrationOptions options;
  private final TreeMap<Integer, List<SeriesHistory>> byFirstYear = new TreeMap<>();
  private final Map<Integer, Pool> pools = new ConcurrentHashMap<>();
  private int latestYear = Integer.MIN_VALUE;
  private boolean anyModelGiven;

  public PoolSample(String group, CalibrationOptions options) {
    this.group = group;
    this.options = options;
  }

  /** Series are pooled with those of the same indicator and unit. */
  public static String groupOf(SeriesCounts counts) {
    return counts.lastReport().unit() + " " + counts.series().indicator();
  }

  public String group() {
    return group;
  }

  public void add(SeriesCounts counts) {
    SeriesHistory history = counts.seasons(options.calendar());
    List<SeasonValues> seasons = history.seasons();
    if (!seasons.isEmpty()) {
      latestYear = Math.max(latestYear, seasons.get(seasons.size() - 1).season().year());
      anyModelGiven |= options.givesModel(history.series());
      List<SeriesHistory> drawn =
          byFirstYear.computeIfAbsent(seasons.get(0).season().year(), year -> new ArrayList<>());
      drawn.add(-Collections.binarySearch(drawn, history, DRAW) - 1, history);
      if (drawn.size() > SIZE) {
        drawn.remove(SIZE);
      }
    }
  }

  /** The seasons to calibrate. */
  IntStream years() {
    if (byFirstYear.isEmpty()) {
      return IntStream.empty();
    }
    boolean live = options.today() != null;
    int fittable =
        Math.min(latestYear, byFirstYear.firstKey() + (anyModelGiven ? 0 : SEASONS_TO_FIT));
    int first = Objects.requireNonNullElse(options.fromSeason(), live ? latestYear : fittable);
    return IntStream.rangeClosed(
        Math.max(first, byFirstYear.firstKey()),
        live ? Math.max(first, latestYear + 1) : latestYear);
  }

  /** What the sampled series had in common before that year's season. Threads may ask at once. */
  Pool pool(int year) {
    return pools.computeIfAbsent(
        year,
        unused ->
            Pool.learn(
                byFirstYear.headMap(year).values().stream()
                    .flatMap(List::stream)
                    .sorted(DRAW)
                    .limit(SIZE)
                    .map(history -> history.before(year))
                    .toList(),
                options.settings()::of));
  }
}
