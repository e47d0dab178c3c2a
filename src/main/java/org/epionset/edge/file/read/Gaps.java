package org.epionset.edge.file.read;

import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.ReadingNotes;

/** Periods without a row: missing, unless the publisher leaves out zeros. */
final class Gaps {
  private static final int LONG_SILENCE_DAYS = 2 * 365;

  private Gaps() {}

  static IntSummaryStatistics days(List<SeriesRows> all) {
    IntSummaryStatistics days = new IntSummaryStatistics();
    for (SeriesRows rows : all) {
      days.accept(rows.day(0));
      days.accept(rows.day(rows.size() - 1));
    }
    return days;
  }

  static void warn(List<SeriesRows> all, ReadingNotes notes) {
    long absent = 0;
    for (SeriesRows rows : all) {
      absent += (rows.day(rows.size() - 1) - rows.day(0)) / rows.step() + 1 - rows.size();
    }
    if (absent > 0) {
      notes.warn(
          "no row for "
              + count(absent, all)
              + " within the series, so read as missing; if the publisher leaves out zeros, use"
              + " --absent-is-zero");
    }
  }

  /** Warns of a gap of two years in a line list, which one mistyped year would fill with zeros. */
  static void warnOfStrays(List<SeriesRows> all, ReadingNotes notes) {
    int[] days =
        all.stream()
            .flatMapToInt(rows -> IntStream.range(0, rows.size()).map(rows::day))
            .sorted()
            .toArray();
    IntStream.range(1, days.length)
        .filter(i -> days[i] - days[i - 1] > LONG_SILENCE_DAYS)
        .findFirst()
        .ifPresent(
            i ->
                notes.warn(
                    "no case between %s and %s; check that no year is mistyped"
                        .formatted(
                            LocalDate.ofEpochDay(days[i - 1]), LocalDate.ofEpochDay(days[i]))));
  }

  /** Fills each series from the file's first period to its last. A running total stands still. */
  static void fill(List<SeriesRows> all, boolean cumulative, ReadingNotes notes) {
    IntSummaryStatistics days = days(all);
    int periods = (days.getMax() - days.getMin()) / all.get(0).step() + 1;
    long size = (long) periods * all.size();
    FileLimits.check(size, FileLimits.OBSERVATIONS, "observations once absent ones are zero");
    long absent = size - all.stream().mapToLong(SeriesRows::size).sum();
    all.replaceAll(
        rows -> {
          SeriesRows filled = rows.emptyCopy(periods);
          int next = 0;
          for (int day = days.getMin(); day <= days.getMax(); day += rows.step()) {
            if (next < rows.size() && rows.day(next) == day) {
              filled.append(day, rows.cases(next), rows.denominator(next));
              next++;
            } else {
              filled.append(day, cumulative && next > 0 ? rows.cases(next - 1) : 0, Double.NaN);
            }
          }
          return filled;
        });
    if (absent > 0) {
      notes.note("read " + count(absent, all) + " without a row as zero");
    }
  }

  private static String count(long periods, List<SeriesRows> all) {
    return ReadingNotes.count(periods, all.get(0).step() == 1 ? "day" : "week");
  }
}
