package org.epionset.engine.plugin.plan;

import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * From when a watch announces its signals, so that loading years of history pages nobody. A signal
 * is announced if it is still open after a series' first day here.
 *
 * @param startedAt when the watch was first calibrated, in milliseconds since the epoch
 * @param latestDays each indicator's {@link HistoryEnds end of history} at that time
 * @param firstDay the day that the user asked for in their place, if any
 * @param keptSeason the season of a deployment that began with release 1.0.0, whose default it was
 */
public record WatchStart(
    long startedAt,
    Map<String, Integer> latestDays,
    @Nullable Integer firstDay,
    @Nullable String keptSeason)
    implements Serializable {
  private static final long DAY = Duration.ofDays(1).toMillis();
  // A feed's lag behind the clock varies by a few weeks.
  private static final int SLACK_DAYS = 28;

  /** For a file, whose signals are all of interest unless a day is given. */
  public static WatchStart from(@Nullable Integer firstDay) {
    return new WatchStart(
        0, Map.of(), Objects.requireNonNullElse(firstDay, PlannedWatch.ALWAYS), null);
  }

  /**
   * The start after a later calibration. It stays as it is unless the user asks for another first
   * day, since moving it on would skip signals.
   */
  public WatchStart keptAt(WatchStart now) {
    return now.firstDay == null || now.firstDay.equals(firstDay) ? this : now;
  }

  public static WatchStart read(Spec spec) {
    Spec days = spec.section("latestDays");
    Map<String, Integer> latest = new TreeMap<>();
    days.keys().forEach(indicator -> latest.put(indicator, (int) days.field(indicator).number()));
    return new WatchStart(
        (long) spec.field("startedAt").number(),
        latest,
        spec.has("firstDay") ? Integer.valueOf((int) spec.field("firstDay").number()) : null,
        spec.has("keptSeason") ? spec.field("keptSeason").text() : null);
  }

  public Spec spec() {
    Map<String, @Nullable Object> tree =
        new HashMap<>(Map.of("startedAt", startedAt, "latestDays", latestDays));
    tree.put("firstDay", firstDay);
    tree.put("keptSeason", keptSeason);
    return Spec.of(tree);
  }

  /**
   * A series that joins long after the start begins where the feed has got to by then: its latest
   * day at the start, plus the time that passed until the series' first report.
   */
  public int firstDayOf(SeriesId series, long firstReportedAt) {
    Integer own = latestDays.get(series.indicator());
    int latest =
        own != null
            ? own
            : latestDays.isEmpty()
                ? (int) (startedAt / DAY) - SLACK_DAYS
                : Collections.max(latestDays.values());
    long joinedAfter = firstReportedAt / DAY - startedAt / DAY - SLACK_DAYS;
    return joinedAfter > 0
        ? latest + (int) joinedAfter
        : Objects.requireNonNullElse(firstDay, latest);
  }
}
