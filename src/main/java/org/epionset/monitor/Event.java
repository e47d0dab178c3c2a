package org.epionset.monitor;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.epionset.calendar.Period;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * An announcement or, if it no longer stands, its retraction.
 *
 * @param assessment the event's period as it is now seen; absent only if the table is
 */
public record Event(
    SeriesId series,
    Season season,
    Announcement announcement,
    @Nullable Assessment assessment,
    @Nullable NamedTable table) {

  public Period period() {
    return season.period(announcement.index());
  }

  /** The same whenever and wherever this kind of event is raised for this series and period. */
  public String announcedId() {
    String level = announcement.intensity() == null ? "" : announcement.intensity().name();
    return uuid(
        String.join(
            "\n", series.key(), period().lastDay().toString(), announcement.kind().name(), level));
  }

  public String id() {
    return announcement.standing()
        ? announcedId()
        : uuid(announcedId() + "\n" + announcement.revision());
  }

  private static String uuid(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
