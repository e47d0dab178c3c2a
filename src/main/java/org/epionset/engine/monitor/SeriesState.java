package org.epionset.engine.monitor;

import org.epionset.engine.series.LedgerHead;
import org.jspecify.annotations.Nullable;

/** What each report of a series touches. */
public final class SeriesState {
  public static final long NEVER = Long.MAX_VALUE;
  public static final int NO_QUARTER = Integer.MAX_VALUE;
  public static final int EVERY_QUARTER = Integer.MIN_VALUE;

  public LedgerHead ledger = new LedgerHead();

  /**
   * The watches after the last judged period, and the fingerprint of the plan that they ran under.
   */
  public Watches.@Nullable States running;

  public long fingerprint;

  /** The first quarter that must be judged anew. */
  public int staleFrom = NO_QUARTER;

  // While a gap may yet fill or revisions go on: when to judge, and the latest such time.
  public long judgeAt = NEVER;
  public long judgeBy = NEVER;

  /**
   * After a loss of state, the last day that was announced. The series waits for its counts to get
   * there.
   */
  public int announcedUntil = Integer.MIN_VALUE;

  /** Quarters before this one are past their retention. */
  public int retiredBefore = EVERY_QUARTER;

  /** When the next quarter passes its retention. */
  public long retireAt = NEVER;

  /** When the latest period arrived. */
  public long lastArrival;

  // As its last status said, for the metrics.
  public boolean silent;
  public boolean uncalibrated;
  public boolean unwatched;
  public boolean rising;

  /** The timer that the platform has set; kept here to spare a second read of state. */
  public long timer = NEVER;

  // Not stored: whether a status is owed, and the last look-up of the plan.
  boolean statusDue;
  @Nullable Watches watches;

  /** Has the plan looked up anew. */
  public void forgetPlan() {
    watches = null;
  }

  /**
   * Whether nothing has been reported, removed or remembered, so that there is nothing to store.
   */
  public boolean isBlank() {
    return ledger.isEmpty()
        && ledger.removedUntil == LedgerHead.NEVER_REMOVED
        && announcedUntil == Integer.MIN_VALUE;
  }

  /** Whether it is to be judged after a wait. */
  public boolean waiting() {
    return judgeAt != NEVER;
  }

  /** Forgets all that followed from the ledger. */
  void restart() {
    running = null;
    watches = null;
    staleFrom = EVERY_QUARTER;
    judgeAt = NEVER;
    judgeBy = NEVER;
    retireAt = NEVER;
    announcedUntil = Integer.MIN_VALUE;
    silent = false;
    uncalibrated = false;
    unwatched = false;
    rising = false;
    statusDue = false;
  }
}
