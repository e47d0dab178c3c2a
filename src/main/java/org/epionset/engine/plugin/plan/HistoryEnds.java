package org.epionset.engine.plugin.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Where each indicator's history ends when a watch starts. No single record decides that, since a
 * mistyped date would hold back every alarm until the feed got there. In doubt the earlier end is
 * taken, which only announces more.
 */
public final class HistoryEnds {
  // A series that ends so long before the others has stopped, and is not merely late.
  private static final int STOPPED_DAYS = 28;

  /**
   * Where one series ends, as an epoch day.
   *
   * @param alone whether it rests on the series' only count
   */
  public record End(int day, boolean alone) implements Serializable {
    /**
     * The counts must not be empty. A last count that lies ahead, or follows a gap, is left out.
     */
    public static End of(SeriesCounts counts, @Nullable LocalDate today) {
      int last = counts.size() - 1;
      while (last > 0 && today != null && counts.get(last).period().lastDay().isAfter(today)) {
        last--;
      }
      int before = last - 1;
      while (before >= 0 && !(counts.get(before).knownCases() >= 0)) {
        before--;
      }
      return new End(
          counts.get(before >= 0 && before < last - 1 ? before : last).period().lastEpochDay(),
          counts.size() == 1);
    }
  }

  private final Map<String, List<End>> byIndicator = new TreeMap<>();

  public void add(SeriesId series, End end) {
    byIndicator.computeIfAbsent(series.indicator(), indicator -> new ArrayList<>()).add(end);
  }

  /** By indicator, the lower median of the series that still report. */
  public Map<String, Integer> days() {
    boolean allAlone = byIndicator.values().stream().flatMap(List::stream).allMatch(End::alone);
    Map<String, Integer> days = new TreeMap<>();
    byIndicator.forEach(
        (indicator, all) -> {
          int[] ends =
              all.stream()
                  .filter(end -> allAlone || !end.alone())
                  .mapToInt(End::day)
                  .sorted()
                  .toArray();
          if (ends.length > 0) {
            int secondLatest = ends[Math.max(0, ends.length - 2)];
            int[] live =
                IntStream.of(ends).filter(day -> day >= secondLatest - STOPPED_DAYS).toArray();
            days.put(indicator, live[(live.length - 1) / 2]);
          }
        });
    return days;
  }
}
