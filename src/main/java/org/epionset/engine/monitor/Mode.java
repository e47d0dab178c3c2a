package org.epionset.engine.monitor;

import java.time.Duration;
import org.epionset.engine.series.PackedBytes;

/** Whether a series is judged up to its latest report, and if not, when it will be. */
public sealed interface Mode {
  /** As the first stale quarter: the whole series. */
  int EVERY_QUARTER = Integer.MIN_VALUE;

  Mode CURRENT = new Current();

  /** Every report is judged, so the next period costs one step. */
  record Current() implements Mode {}

  /** Some reports are not judged yet. */
  sealed interface Pending extends Mode {
    /** The first quarter that must be judged anew. */
    int staleFrom();

    /** When the series is judged if no further report comes. */
    long judgeAt();
  }

  /**
   * A gap may yet fill, or more revisions may follow.
   *
   * @param judgeBy the latest time to which further reports can put the judging off
   */
  record Waiting(int staleFrom, long judgeAt, long judgeBy) implements Pending {
    // A feed that never pauses is still judged after this many waits.
    private static final int MOST_WAITS = 10;

    /** The mode after a report that makes the quarter stale. */
    static Waiting after(Mode before, int staleFrom, long now, Duration wait) {
      long judgeBy =
          before instanceof Waiting waiting ? waiting.judgeBy : now + MOST_WAITS * wait.toMillis();
      return new Waiting(
          before instanceof Pending pending ? Math.min(pending.staleFrom(), staleFrom) : staleFrom,
          Math.min(judgeBy, now + wait.toMillis()),
          judgeBy);
    }
  }

  /**
   * The state was lost, and the counts are being read again but have not reached the last period
   * that was announced. Judging a part of them would retract what their revisions bear out.
   */
  record Rebuilding(long judgeAt) implements Pending {
    // Counts that have stopped short of that period are judged after this pause.
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    static Rebuilding at(long now) {
      return new Rebuilding(now + PATIENCE.toMillis());
    }

    @Override
    public int staleFrom() {
      return EVERY_QUARTER;
    }
  }

  static void write(Mode mode, PackedBytes out) {
    out.putOptional(mode instanceof Pending pending ? pending.judgeAt() : null);
    out.putFlag(mode instanceof Waiting);
    if (mode instanceof Waiting waiting) {
      out.putLong(waiting.staleFrom());
      out.putLong(waiting.judgeBy());
    }
  }

  static Mode read(PackedBytes.Reader in) {
    Long judgeAt = in.nextOptionalLong();
    boolean waiting = in.nextFlag();
    return judgeAt == null
        ? CURRENT
        : waiting ? new Waiting(in.nextInt(), judgeAt, in.nextLong()) : new Rebuilding(judgeAt);
  }
}
