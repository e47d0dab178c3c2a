package org.epionset.engine.plugin.view;

import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * One series as one watch saw it, period by period along a {@link TimeAxis}.
 *
 * @param refusals why it is not monitored
 * @param scores a backtest's marks, as plain values for the page's script
 */
public record Curve(
    SeriesId series,
    List<Point> points,
    List<ShownEvent> events,
    List<String> refusals,
    List<String> warnings,
    Map<String, Object> scores) {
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

  public Point latest() {
    return points.get(points.size() - 1);
  }
}
