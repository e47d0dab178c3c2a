package org.epionset.program.notify;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.epionset.edge.config.NotifySettings;
import org.epionset.edge.config.Settings;
import org.epionset.program.live.Fault;
import org.epionset.program.live.SeriesBoard;
import org.jspecify.annotations.Nullable;

/**
 * The faults of the selected series, once they have stopped changing. A feed falls silent over a
 * few checkpoints, and its first series must not get alerts of their own meanwhile.
 */
final class SettledFaults {
  private static final Duration SHORTEST_CALM = Duration.ofSeconds(5);
  // Faults that never stop changing are told after so many times the calm.
  private static final int MOST_CALMS = 10;
  private static final Duration PACE = Duration.ofSeconds(1);

  private final SeriesBoard board;
  private final NotifySettings.Selection selection;
  private final Clock clock;
  private final long calm;
  private long changes = -1;
  private long lookedAt;
  private List<Fault> latest = List.of();
  private long changedAt;
  private long unsettledSince = Long.MAX_VALUE;
  private @Nullable List<Fault> settled;

  SettledFaults(SeriesBoard board, Settings settings) {
    this.board = board;
    selection = settings.notifying().selection();
    clock = settings.clock();
    Duration interval = settings.flink().checkpointInterval();
    calm = Math.max(SHORTEST_CALM.toMillis(), interval == null ? 0 : 2 * interval.toMillis());
  }

  /** The first call gives the faults as they are. */
  List<Fault> get() {
    long now = clock.millis();
    if (changes != board.changes() && Math.abs(now - lookedAt) >= PACE.toMillis()) {
      changes = board.changes();
      lookedAt = now;
      List<Fault> found =
          Fault.of(board.all().stream().filter(each -> selection.covers(each.series()))).stream()
              .filter(fault -> selection.covers(fault.series().get(0), fault.cause().kind().name()))
              .toList();
      if (!found.equals(latest)) {
        latest = found;
        changedAt = now;
        unsettledSince = Math.min(unsettledSince, now);
      }
    }
    if (settled == null || now - changedAt >= calm || now - unsettledSince >= MOST_CALMS * calm) {
      settled = latest;
      unsettledSince = Long.MAX_VALUE;
    }
    return settled;
  }
}
