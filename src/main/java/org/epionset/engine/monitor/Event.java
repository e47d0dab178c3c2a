package org.epionset.engine.monitor;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.Finding;
import org.jspecify.annotations.Nullable;

/**
 * An announcement or, if it no longer stands, its retraction.
 *
 * @param finding the event's period as it is now seen; absent if no watch judges that period
 */
public record Event(SeriesId series, Announcement announcement, @Nullable Finding finding) {
  /** The same whenever and wherever this kind of event is raised for this series and period. */
  public String announcedId() {
    String level = announcement.intensity() == null ? "" : announcement.intensity().name();
    return uuid(
        String.join(
            "\n",
            series.key(),
            announcement.period().lastDay().toString(),
            announcement.kind().name(),
            level));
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
