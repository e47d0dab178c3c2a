package org.epionset.engine.watch.wave.score;

/**
 * A wave seen in hindsight, in indices of weeks. Every range includes its ends.
 *
 * @param major whether it had to be announced; an alarm on a minor wave counts neither way
 * @param riseFrom with riseUntil, the weeks in which a RISE is on time
 * @param fallFrom with fallUntil, the weeks in which a FALL is on time
 */
record ReferenceWave(
    boolean major, int trough, int riseFrom, int riseUntil, int peak, int fallFrom, int fallUntil) {
  /** The weeks of grace before a climb and after a decline. */
  static final int GRACE = 2;
}
