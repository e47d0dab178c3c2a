package org.epionset.engine.series;

import java.io.Serializable;

/**
 * An abrupt and lasting change of level: a step, as when reporters join or leave, or a leap. A leap
 * is a collapse to under a third, as with a new unit or a long outage, or the return from one.
 *
 * @param foundDay the epoch day that ended the period in which it became clear
 * @param before the old level outside a wave, in cases a period for each unit of denominator; for a
 *     return, that before the collapse
 * @param factor the new level over that; 0 while nothing is reported
 * @param rescale for a leap, what the heights of earlier waves are to be multiplied by; NaN for a
 *     step
 * @param clear whether it is beyond doubt, so that people are told of it. A watch checks any step
 *     against its own counts.
 */
public record LevelStep(int foundDay, double before, double factor, double rescale, boolean clear)
    implements Serializable {
  public LevelStep(int foundDay, double before, double factor) {
    this(foundDay, before, factor, Double.NaN, true);
  }

  public boolean isLeap() {
    return !Double.isNaN(rescale);
  }

  /** Whether the series is still far below its old level. */
  public boolean isCollapse() {
    return isLeap() && factor < 1;
  }

  /** The series' present unit over its old one. An outage changes no unit. */
  public double unit() {
    return isCollapse() && factor > 0 ? factor : 1;
  }
}
