package org.epionset.engine.monitor;

import java.util.Map;
import java.util.TreeMap;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.QuarterStore;
import org.jspecify.annotations.Nullable;

/** Which of a series' quarters can still be corrected, and what the loss of the others means. */
public final class Retention {
  // Quarters before this one are past their retention. It is absent while none is.
  private @Nullable Integer firstOpen;

  // When the next quarter passes its retention. It is absent while no quarter is open.
  private @Nullable Long dueAt;

  // By watch, the series' last day when that watch had to start anew without the retired counts.
  private final Map<String, Integer> restarts = new TreeMap<>();

  public Retention(@Nullable Integer firstOpen, @Nullable Long dueAt) {
    this.firstOpen = firstOpen;
    this.dueAt = dueAt;
  }

  boolean hasRetired() {
    return firstOpen != null;
  }

  boolean isRetired(int quarter) {
    return firstOpen != null && quarter < firstOpen;
  }

  /** The first quarter that the ledger may hold. Its latest stays even when it is retired. */
  int firstKept(Ledger ledger) {
    return firstOpen == null
        ? Mode.EVERY_QUARTER
        : ledger.isEmpty() ? firstOpen : Math.min(firstOpen, ledger.firstQuarter());
  }

  @Nullable Long dueAt() {
    return dueAt;
  }

  /** The watches for the counts that are still kept. */
  Watches narrow(Watches watches, Counting counting) {
    return firstOpen == null ? watches : watches.from((int) counting.firstDayOf(firstOpen));
  }

  /**
   * Signals that were over by this epoch day are not announced. A restarted watch has no news of
   * the past.
   */
  int firstDayOf(PlannedWatch planned) {
    Integer restart = restarts.isEmpty() ? null : restarts.get(planned.type().name());
    return restart == null ? planned.firstDay() : Math.max(planned.firstDay(), restart);
  }

  boolean hasRestarted(WatchType type) {
    return restarts.containsKey(type.name());
  }

  boolean hasRestarts() {
    return !restarts.isEmpty();
  }

  void noteRestart(WatchType type, int lastDay) {
    restarts.put(type.name(), lastDay);
  }

  /** Sets the time of the next retirement, unless one is set. */
  void schedule(Ledger ledger, Deadlines deadlines, long now) {
    dueAt = dueAt != null ? dueAt : deadlines.expiry(firstOpen(ledger), now);
  }

  /** For a series whose reports were removed. What was retired stays so. */
  void reset() {
    dueAt = null;
    restarts.clear();
  }

  /** The latest quarter stays even when it is retired, so that the watches can go on from it. */
  void retire(Ledger ledger, QuarterStore<Quarter> quarters, Deadlines deadlines, long now) {
    dueAt = null;
    for (int number = firstOpen(ledger);
        number <= ledger.lastQuarter() && dueAt == null;
        number++) {
      Quarter quarter = quarters.get(number);
      long expiry = deadlines.expiry(number, quarter == null ? now : quarter.openedAt);
      if (expiry > now) {
        dueAt = expiry;
      } else {
        firstOpen = number + 1;
      }
    }
    while (isRetired(ledger.firstQuarter()) && ledger.firstQuarter() < ledger.lastQuarter()) {
      quarters.remove(ledger.firstQuarter());
      ledger.dropFirstQuarter();
    }
  }

  void writeTo(PackedBytes out) {
    out.putOptional(firstOpen);
    out.putOptional(dueAt);
    out.putLong(restarts.size());
    restarts.forEach(
        (watch, day) -> {
          out.putText(watch);
          out.putLong(day);
        });
  }

  static Retention readFrom(PackedBytes.Reader in) {
    Retention retention = new Retention(in.nextOptionalInt(), in.nextOptionalLong());
    for (int left = in.nextInt(); left > 0; left--) {
      retention.restarts.put(in.nextText(), in.nextInt());
    }
    return retention;
  }

  private int firstOpen(Ledger ledger) {
    return firstOpen == null ? ledger.firstQuarter() : Math.max(firstOpen, ledger.firstQuarter());
  }
}
