package org.epionset.math.rule;

import org.epionset.math.model.Evidence;

/**
 * A solved rule. It is immutable and shared by series; each series keeps its running statistic in
 * the first {@link #width} entries of an array of its own. Steps count from 1.
 */
public interface ValueTable {
  int width();

  /** Begins to watch, with so many steps gone: 0, or more when watching for a further wave. */
  void start(double[] statistic, int step);

  /**
   * What the prior alone calls for at step 0. A stream has no step 0, so {@link #update} gives this
   * signal at the first period that may alarm.
   */
  default Signal opening() {
    return Signal.NONE;
  }

  /** Takes one step. No signal is given unless {@link Evidence#mayAlarm}. */
  Signal update(double[] statistic, int step, Evidence evidence);

  /** The statistic as it stands after the step, with the chain in the given state. */
  Reading read(double[] statistic, int step, double state);

  /** Whether updates should go on after ONSET, because this rule names the end too. */
  default boolean signalsEnd() {
    return false;
  }

  float[] values();
}
