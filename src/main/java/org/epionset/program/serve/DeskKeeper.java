package org.epionset.program.serve;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.epionset.program.live.Desk;
import org.epionset.program.live.Fault;
import org.epionset.program.live.Holdings;
import org.jspecify.annotations.Nullable;

/** Keeps the desk up to date in the background, so that no request waits for a ranking. */
final class DeskKeeper {
  // What is new also changes as time passes.
  private static final Duration SHELF_LIFE = Duration.ofMinutes(1);
  private static final int MOST_WARNINGS = 10;

  private record Past(LocalDate date, Desk of, Desk desk) {}

  private final Holdings holdings;
  private volatile Desk desk;
  private volatile long changes = -1;
  private long madeAt;
  private volatile List<String> warnings = List.of();
  private volatile @Nullable Past past;

  DeskKeeper(Holdings holdings) {
    this.holdings = holdings;
    desk = Desk.of(holdings);
  }

  /** For one thread. */
  void refresh() {
    long seen = holdings.board().changes() + holdings.counts().changes();
    long now = holdings.clock().millis();
    if (seen != changes || now > madeAt + SHELF_LIFE.toMillis()) {
      desk = desk.refreshed();
      warnings =
          Fault.of(holdings.board().all().stream()).stream()
              .filter(Fault::wide)
              .map(Fault::warning)
              .limit(MOST_WARNINGS)
              .toList();
      changes = seen;
      madeAt = now;
    }
  }

  Desk desk() {
    return desk;
  }

  /** Sentences on the feeds that have stopped, or whose plans are lacking or running out. */
  List<String> warnings() {
    return warnings;
  }

  /** Rises with any record that the desk has taken. */
  long revision() {
    return changes;
  }

  /** The present desk for no date. A look back is kept for as long as the present one is. */
  Desk desk(@Nullable LocalDate date, HeavyWork heavy) {
    Desk present = desk;
    Past known = past;
    if (date == null) {
      return present;
    } else if (known != null && known.date().equals(date) && known.of().equals(present)) {
      return known.desk();
    }
    Desk earlier = heavy.run(() -> present.on(date));
    past = new Past(date, present, earlier);
    return earlier;
  }
}
