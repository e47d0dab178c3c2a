package org.epionset.engine.plugin;

import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/** One period as a watch saw it. */
public interface Assessment {
  Count count();

  /** The count expected without a change. */
  double expected();

  /**
   * The figure that the expected one stands against. For a count that was set aside, it is what was
   * reported.
   */
  default double compared() {
    return count().isMissing() ? count().knownCases() : count().cases();
  }

  double statistic();

  /** The value at which the statistic raises an event. */
  double boundary();

  /** The year in which its season starts; without seasons, the year of the period. */
  default int season() {
    return count().period().lastDay().getYear();
  }

  /** How high the period is on the watch's own scale, if it has one. */
  default @Nullable String level() {
    return null;
  }

  /** The probability that a signal is rightly open; NaN where the model gives none. */
  default double chance() {
    return Double.NaN;
  }
}
