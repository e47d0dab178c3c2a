package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.signal.Announcement;
import org.jspecify.annotations.Nullable;

/** Where the watches stood when a quarter began, and what was announced of its periods. */
public final class Quarter {
  private static final int USUAL_BYTES = 2048;

  /** When the monitor first came to it. */
  final long openedAt;

  public final List<Announcement> announcements = new ArrayList<>(0);

  // The states stay packed, since they are needed only for a replay. Empty where there are none.
  private byte[] start = {};

  public Quarter(long openedAt, @Nullable WatchStates start) {
    this.openedAt = openedAt;
    setStart(start);
  }

  /** A new copy of the states from which a replay can start here. */
  @Nullable WatchStates start() {
    return hasStart() ? WatchStates.read(PackedBytes.Reader.of(start)) : null;
  }

  boolean hasStart() {
    return start.length > 0;
  }

  void setStart(@Nullable WatchStates states) {
    PackedBytes packed = new PackedBytes(states == null ? 0 : USUAL_BYTES);
    if (states != null) {
      WatchStates.write(states, packed);
    }
    start = packed.toArray();
  }

  public void writeTo(PackedBytes out) {
    out.putLong(openedAt);
    out.putBytes(start, start.length);
    announcements.forEach(announced -> announced.writeTo(out));
  }

  public static Quarter readFrom(PackedBytes.Reader in) {
    Quarter quarter = new Quarter(in.nextLong(), null);
    quarter.start = in.nextBytes();
    while (in.hasMore()) {
      quarter.announcements.add(Announcement.readFrom(in));
    }
    return quarter;
  }
}
