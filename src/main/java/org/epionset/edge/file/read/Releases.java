package org.epionset.edge.file.read;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.dates.ReportTimes;

/** The releases of a file with report times. */
final class Releases {
  /** Revised counts rise at least this often for each fall, while daily additions soon shrink. */
  private static final int RISES_PER_FALL = 3;

  private static final double LAST_GROWTH = 1.25;
  private static final int FEWEST_FOLLOWED = 4;

  private Releases() {}

  static String describe(List<SeriesRows> reports) {
    NavigableSet<Long> times = new TreeSet<>();
    reports.forEach(rows -> LongStream.of(rows.releases()).forEach(times::add));
    return "holds %s, %s; replay and publish take them all, and other commands read the latest release"
        .formatted(
            ReadingNotes.count(times.size(), "release"),
            times.size() == 1
                ? "of " + ReportTimes.spell(times.first())
                : "from "
                    + ReportTimes.spell(times.first())
                    + " to "
                    + ReportTimes.spell(times.last()));
  }

  /**
   * Whether a period's rows seem to give the cases added on each day. Counts so far seldom fall,
   * and by a third report they grow little.
   */
  static boolean lookLikeAdditions(List<SeriesRows> sorted) {
    long rises = 0;
    long falls = 0;
    long followed = 0;
    long unsettled = 0;
    for (SeriesRows rows : sorted) {
      for (int i = 1; i < rows.size(); i++) {
        if (rows.day(i) == rows.day(i - 1)) {
          rises += rows.cases(i) > rows.cases(i - 1) ? 1 : 0;
          falls += rows.cases(i) < rows.cases(i - 1) ? 1 : 0;
          if (i > 1
              && rows.day(i) == rows.day(i - 2)
              && (i + 1 == rows.size() || rows.day(i + 1) != rows.day(i))) {
            followed++;
            unsettled += rows.cases(i) > LAST_GROWTH * rows.cases(i - 1) ? 1 : 0;
          }
        }
      }
    }
    return rises < RISES_PER_FALL * falls
        || (followed >= FEWEST_FOLLOWED && 2 * unsettled > followed);
  }

  /**
   * Adds the zeros of a file that leaves them out. Each release gives every series a zero for each
   * period that it newly covers. It also repeats the newest period, so that every series shows the
   * release's time.
   *
   * @param upToRelease whether a release covers the period in which it falls, as in a line list
   */
  static List<SeriesRows> withZeros(List<SeriesRows> sorted, boolean upToRelease) {
    IntSummaryStatistics days = Gaps.days(sorted);
    int step = sorted.get(0).step();
    NavigableMap<Long, Integer> newest = new TreeMap<>();
    for (SeriesRows rows : sorted) {
      for (int i = 0; i < rows.size(); i++) {
        newest.merge(rows.time(i), (rows.day(i) - days.getMin()) / step, Math::max);
      }
    }
    int periods = (days.getMax() - days.getMin()) / step + 1;
    int reached = 0;
    for (Map.Entry<Long, Integer> release : newest.entrySet()) {
      long running =
          Math.floorDiv(release.getKey() / ReportTimes.DAY - days.getMin() + step - 1, step);
      reached = Math.max(reached, release.getValue());
      reached = upToRelease ? (int) Math.max(reached, Math.min(running, periods - 1)) : reached;
      release.setValue(reached);
    }
    FileLimits.check(
        (long) sorted.size() * (periods + newest.size()),
        FileLimits.OBSERVATIONS,
        "reports once absent ones are zero");
    return sorted.stream()
        .map(rows -> withZeros(rows.inReleaseOrder(), newest, days.getMin()))
        .toList();
  }

  private static SeriesRows withZeros(
      SeriesRows rows, NavigableMap<Long, Integer> newest, int firstDay) {
    SeriesRows filled = rows.emptyCopy(rows.size());
    Map<Integer, Integer> latestRow = new HashMap<>();
    int next = 0;
    int covered = -1;
    for (Map.Entry<Long, Integer> release : newest.entrySet()) {
      long time = release.getKey();
      SortedSet<Integer> days = new TreeSet<>();
      for (; next < rows.size() && rows.time(next) == time; next++) {
        latestRow.put(rows.day(next), next);
        days.add(rows.day(next));
      }
      for (int period = Math.min(covered + 1, release.getValue());
          period <= release.getValue();
          period++) {
        days.add(firstDay + period * rows.step());
      }
      covered = release.getValue();
      for (int day : days) {
        Integer row = latestRow.get(day);
        filled.append(
            day,
            row == null ? 0 : rows.cases(row),
            row == null ? Double.NaN : rows.denominator(row),
            time);
      }
    }
    return filled;
  }
}
