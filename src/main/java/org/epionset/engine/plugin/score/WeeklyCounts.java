package org.epionset.engine.plugin.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * A series by the week, from its first usable week to its last. A missing week has NaN cases.
 *
 * @param exposure the denominator or, in a series without one, the share of the week reported
 */
@SuppressWarnings("ArrayRecordComponent")
public record WeeklyCounts(Period first, double[] cases, double[] exposure) {
  // A week with fewer days is missing.
  private static final int FEWEST_DAYS = 3;

  /** Null if no week is usable. */
  public static @Nullable WeeklyCounts of(SeriesCounts counts, WeekSystem weeksForDays) {
    WeekSystem system = counts.unit().weeks(weeksForDays);
    boolean shares = counts.stream().anyMatch(count -> count.denominator() > 0);
    NavigableMap<Integer, List<Count>> weeks = new TreeMap<>();
    for (Count count : counts) {
      if (!count.isMissing() && (!shares || count.denominator() > 0)) {
        int end = system.weekOf(count.period().lastDay()).lastEpochDay();
        weeks.computeIfAbsent(end, key -> new ArrayList<>()).add(count);
      }
    }
    weeks.values().removeIf(week -> week.size() * counts.unit().days() < FEWEST_DAYS);
    if (weeks.isEmpty()) {
      return null;
    }
    double[] cases = new double[(weeks.lastKey() - weeks.firstKey()) / 7 + 1];
    double[] exposure = new double[cases.length];
    Arrays.fill(cases, Double.NaN);
    weeks.forEach(
        (end, parts) -> {
          int week = (end - weeks.firstKey()) / 7;
          cases[week] = Math.max(0, parts.stream().mapToDouble(Count::cases).sum());
          exposure[week] =
              shares
                  ? parts.stream().mapToDouble(Count::denominator).sum()
                  : parts.size() * counts.unit().days() / 7.0;
        });
    return new WeeklyCounts(new Period(system.unit(), weeks.firstKey()), cases, exposure);
  }

  public int size() {
    return cases.length;
  }

  /** Cases for each unit of exposure. */
  public double[] values() {
    return IntStream.range(0, size()).mapToDouble(i -> cases[i] / exposure[i]).toArray();
  }

  /** Whether the figures are mostly fractions, and so no numbers of cases. */
  public boolean isRate() {
    return 2 * Arrays.stream(cases).filter(value -> value % 1 > 0).count()
        > Arrays.stream(cases).filter(value -> value > 0).count();
  }

  /** The week that holds the day. */
  public int indexOf(int epochDay) {
    return Math.floorDiv(epochDay - first.lastEpochDay() + 6, 7);
  }
}
