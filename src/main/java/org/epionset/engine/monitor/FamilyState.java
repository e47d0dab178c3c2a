package org.epionset.engine.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.epionset.engine.area.Areas;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Submission;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * When the reports of one family of areas are summed and passed on, and which of its quarters can
 * still be. A member's report is held until then, so that it is judged beside the rest of its area.
 */
public final class FamilyState {
  // A backfill is passed on in parts of this size, so that it is not held whole.
  private static final long MOST_HELD_BYTES = 32 << 20;

  // For each epoch day, how many series' reports end on it.
  private final NavigableMap<Integer, Integer> ends = new TreeMap<>();
  // For each quarter that is kept, when its first report came.
  private final NavigableMap<Integer, Long> openedAt = new TreeMap<>();
  private int firstKept = Integer.MIN_VALUE;
  // When the first and the last of the held changes came. The first is absent while none is held.
  private @Nullable Long heldSince;
  private long lastArrival;
  // The latest period among them, and whether any was not simply its series' next period.
  private @Nullable Period newest;
  private boolean outOfOrder;
  private long heldBytes;
  // The timer that the platform has set.
  private @Nullable Long timer;

  /** Files a submission, and returns the first quarter that it makes stale. */
  public int file(Submission submission, Areas areas, Ledger ledger, Counting counting, long now) {
    Period period = submission instanceof Observation report ? report.period() : null;
    if (period != null && counting.quarterOf(period) < firstKept) {
      return Areas.UNCHANGED;
    }
    boolean next = period != null && ledger.isNext(period);
    count(ledger, -1);
    int staleFrom = areas.file(submission);
    count(ledger, 1);
    if (staleFrom != Areas.UNCHANGED) {
      heldSince = Objects.requireNonNullElse(heldSince, now);
      lastArrival = now;
      outOfOrder |= !next;
      if (period != null) {
        openedAt.putIfAbsent(counting.quarterOf(period), now);
        newest = newest == null || period.lastEpochDay() > newest.lastEpochDay() ? period : newest;
      }
    }
    return staleFrom;
  }

  /**
   * When to sum, if no further report comes. A series is awaited if it has the period before the
   * newest that is held, and not yet that one. So a member that has stopped holds up one period
   * only.
   */
  public long dueAt(MonitorOptions options, Duration areaWait) {
    if (heldSince == null || heldBytes > MOST_HELD_BYTES) {
      return Long.MIN_VALUE;
    }
    boolean awaited =
        newest != null
            && !ends.subMap(newest.plus(-1).lastEpochDay(), newest.lastEpochDay()).isEmpty();
    long latest = heldSince + areaWait.toMillis();
    return awaited
        ? latest
        : outOfOrder ? Math.min(latest, lastArrival + options.gapWait().toMillis()) : lastArrival;
  }

  /**
   * Notes that all is summed, and retires quarters as a series does. Returns whether it retired
   * any.
   */
  public boolean release(MonitorOptions options, long now) {
    heldSince = null;
    heldBytes = 0;
    newest = null;
    outOfOrder = false;
    int before = firstKept;
    Deadlines deadlines = new Deadlines(options);
    while (openedAt.size() > 1
        && deadlines.expiry(openedAt.firstKey(), openedAt.firstEntry().getValue()) <= now) {
      firstKept = openedAt.pollFirstEntry().getKey() + 1;
    }
    return firstKept != before;
  }

  public void noteHeld(int bytes) {
    heldBytes += bytes;
  }

  /** Notes the platform's timer, and returns the one that it replaces. */
  public @Nullable Long replaceTimer(@Nullable Long time) {
    Long before = timer;
    timer = time;
    return before;
  }

  public int firstKept() {
    return firstKept;
  }

  public void writeTo(PackedBytes out) {
    out.putLong(firstKept);
    out.putOptional(heldSince);
    out.putLong(lastArrival);
    out.putFlag(newest != null);
    if (newest != null) {
      out.putPeriod(newest);
    }
    out.putFlag(outOfOrder);
    out.putLong(heldBytes);
    out.putOptional(timer);
    for (Map<Integer, ? extends Number> map : List.of(ends, openedAt)) {
      out.putLong(map.size());
      map.forEach(
          (key, value) -> {
            out.putLong(key);
            out.putLong(value.longValue());
          });
    }
  }

  public static FamilyState readFrom(PackedBytes.Reader in) {
    FamilyState state = new FamilyState();
    state.firstKept = in.nextInt();
    state.heldSince = in.nextOptionalLong();
    state.lastArrival = in.nextLong();
    state.newest = in.nextFlag() ? in.nextPeriod() : null;
    state.outOfOrder = in.nextFlag();
    state.heldBytes = in.nextLong();
    state.timer = in.nextOptionalLong();
    for (int left = in.nextInt(); left > 0; left--) {
      state.ends.put(in.nextInt(), in.nextInt());
    }
    for (int left = in.nextInt(); left > 0; left--) {
      state.openedAt.put(in.nextInt(), in.nextLong());
    }
    return state;
  }

  private void count(Ledger ledger, int change) {
    if (ledger.hasReports()) {
      ends.merge(
          ledger.lastReport().lastEpochDay(),
          change,
          (known, more) -> known + more == 0 ? null : known + more);
    }
  }
}
