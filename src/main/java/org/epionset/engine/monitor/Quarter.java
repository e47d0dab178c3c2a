package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.signal.Announcement;
import org.jspecify.annotations.Nullable;

/** Where the watches stood when a quarter began, and what was announced of its periods. */
public final class Quarter {
  /** When the monitor first came to it. */
  final long openedAt;

  public final List<Announcement> announcements = new ArrayList<>(0);

  /** A replay can start here. These states are never changed, only replaced. */
  @Nullable WatchStates start;

  public Quarter(long openedAt, @Nullable WatchStates start) {
    this.openedAt = openedAt;
    this.start = start;
  }

  public void writeTo(PackedBytes out) {
    out.putLong(openedAt);
    WatchStates.write(start, out);
    announcements.forEach(announced -> announced.writeTo(out));
  }

  public static Quarter readFrom(PackedBytes.Reader in) {
    Quarter quarter = new Quarter(in.nextLong(), WatchStates.read(in));
    while (in.hasMore()) {
      quarter.announcements.add(Announcement.readFrom(in));
    }
    return quarter;
  }
}
