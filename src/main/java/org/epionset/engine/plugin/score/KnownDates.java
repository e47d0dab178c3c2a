package org.epionset.engine.plugin.score;

import java.time.LocalDate;
import java.util.List;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Episodes that the user has dated, to score a watch against.
 *
 * @param source names the file
 */
public record KnownDates(String source, List<Dated> rows) {
  /**
   * One episode or, without an onset, a season that had none.
   *
   * @param place the file and line
   * @param onset a day in its first period
   * @param quietYear the season's first year; it counts only where there is no onset
   */
  public record Dated(
      String place,
      SeriesId series,
      @Nullable LocalDate onset,
      @Nullable LocalDate end,
      int quietYear) {}
}
