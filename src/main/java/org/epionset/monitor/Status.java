package org.epionset.monitor;

import org.epionset.calendar.Period;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * A series' present state.
 *
 * @param lastReport the latest period that the feed has sent
 * @param assessment the season's last judged period, if there is one
 */
public record Status(
    SeriesId series,
    Season season,
    State state,
    Period lastReport,
    @Nullable Assessment assessment,
    @Nullable NamedTable table) {

  /** The first that applies is shown, so that a series nobody watches never reads as quiet. */
  public enum State {
    NO_DATA,
    OFF_SEASON,
    UNCALIBRATED,
    BEFORE,
    DURING,
    AFTER
  }
}
