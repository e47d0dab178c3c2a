package org.epionset.engine.calibration;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * From when waves are announced, so that loading years of history pages nobody. A wave is announced
 * if it is still on after a series' first day here.
 *
 * @param startedAt when the wave watch was first calibrated, in milliseconds since the epoch
 * @param latestDays each indicator's latest period at that time
 * @param firstDay the day that the user asked for in their place, if any
 */
public record WaveStart(long startedAt, Map<String, Integer> latestDays, @Nullable Integer firstDay)
    implements Serializable {
  private static final long DAY = Duration.ofDays(1).toMillis();
  // A feed's lag behind the clock varies by a few weeks.
  private static final int SLACK_DAYS = 28;
  private static final int BEFORE_ANY_DAY = (int) LocalDate.of(1700, 1, 1).toEpochDay();

  /** For a file, whose waves are all of interest unless a day is given. */
  public static WaveStart from(@Nullable Integer firstDay) {
    return new WaveStart(0, Map.of(), Objects.requireNonNullElse(firstDay, BEFORE_ANY_DAY));
  }

  /**
   * A series that joins long after the start begins where the feed has got to by then: its latest
   * day at the start, plus the time that passed until the series' first report.
   */
  public int firstDayOf(SeriesId series, long firstReportedAt) {
    int latest =
        latestDays.getOrDefault(
            series.indicator(),
            latestDays.values().stream()
                .max(Integer::compare)
                .orElse((int) (startedAt / DAY) - SLACK_DAYS));
    long joinedAfter = firstReportedAt / DAY - startedAt / DAY - SLACK_DAYS;
    return joinedAfter > 0
        ? latest + (int) joinedAfter
        : Objects.requireNonNullElse(firstDay, latest);
  }
}
