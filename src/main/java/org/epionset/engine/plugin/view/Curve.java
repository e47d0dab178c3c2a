package org.epionset.engine.plugin.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;
import org.jspecify.annotations.Nullable;

/**
 * One series as one watch saw it, period by period along a {@link TimeAxis}.
 *
 * @param notes sentences on why it is not watched, or on what to doubt
 */
public record Curve(TimeAxis axis, List<Point> points, List<String> notes) {
  /** The value of {@link Point#watching} where no statistic is running. */
  public static final char RESTING = '-';

  /**
   * One period.
   *
   * @param count as reported; null where the series has no such period
   * @param assessment null where the watch did not judge the period
   * @param watching what the statistic watches for: a signal (r), an onset (o) or an end (e)
   * @param remark why the count was not judged as it stands, if it was not
   */
  public record Point(
      PeriodState state,
      @Nullable Count count,
      @Nullable Assessment assessment,
      char watching,
      @Nullable String remark) {
    /** A period that the watch has not seen. */
    public static Point unwatched(@Nullable Count count) {
      return new Point(
          count == null || count.isMissing() ? PeriodState.NO_DATA : PeriodState.NOT_MONITORED,
          count,
          null,
          RESTING,
          null);
    }
  }

  /** The series' counts, before any watch has seen them. The points can be replaced. */
  public static Curve unwatched(SeriesCounts counts, TimeAxis axis, List<String> notes) {
    List<Point> points =
        new ArrayList<>(Collections.nCopies(axis.periods(), Point.unwatched(null)));
    counts.stream()
        .filter(count -> axis.holds(count.period()))
        .forEach(count -> points.set(axis.indexOf(count.period()), Point.unwatched(count)));
    return new Curve(axis, points, notes);
  }
}
