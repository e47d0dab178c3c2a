package org.epionset.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epionset.feed.SeriesHistory;

/**
 * A bounded sample of series to pool over. It depends neither on their order of arrival nor, for
 * any season, on series that began in it or later.
 */
public final class PoolSample {
  private static final int SIZE = 200;

  // Fibonacci hashing scatters names that differ in their last character.
  private static final Comparator<SeriesHistory> DRAW =
      Comparator.<SeriesHistory>comparingInt(
              history -> history.series().key().hashCode() * 0x9e3779b9)
          .thenComparing(SeriesHistory::series);

  private final Map<Integer, TreeSet<SeriesHistory>> byFirstYear = new TreeMap<>();

  /** Series are pooled with those of the same indicator and unit. */
  public static String groupOf(SeriesHistory history) {
    return history.unit() + " " + history.series().indicator();
  }

  public void add(SeriesHistory history) {
    if (!history.seasons().isEmpty()) {
      var drawn =
          byFirstYear.computeIfAbsent(
              history.seasons().get(0).season().year(), year -> new TreeSet<>(DRAW));
      drawn.add(history);
      if (drawn.size() > SIZE) {
        drawn.pollLast();
      }
    }
  }

  /** The sampled series, cut to the seasons before that year's. */
  public List<SeriesHistory> before(int year) {
    return byFirstYear.entrySet().stream()
        .filter(entry -> entry.getKey() < year)
        .flatMap(entry -> entry.getValue().stream())
        .sorted(DRAW)
        .limit(SIZE)
        .map(history -> history.before(year))
        .toList();
  }
}
