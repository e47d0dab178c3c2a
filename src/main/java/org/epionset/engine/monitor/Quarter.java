package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the watches stood when a quarter began, and what was announced of its periods. */
public final class Quarter {
  /** When the monitor first came to it. */
  public final long openedAt;

  public final List<Announcement> announcements = new ArrayList<>(0);

  /** A replay can start here. They are never changed, only replaced. */
  public Watches.@Nullable States start;

  public Quarter(long openedAt) {
    this.openedAt = openedAt;
  }

  /** The stored quarter, or else a new one. */
  static Quarter at(int number, SeriesContext context) {
    return Objects.requireNonNullElseGet(
        context.quarters().get(number), () -> new Quarter(context.now()));
  }
}
