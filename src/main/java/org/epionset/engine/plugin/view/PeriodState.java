package org.epionset.engine.plugin.view;

import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/** How a period is shown. The codes are those of the page's script. */
public enum PeriodState {
  NO_DATA('x'),
  /** A count was reported, and this watch could not judge it. */
  SET_ASIDE('s'),
  NOT_MONITORED('u'),
  OFF_SEASON('n'),
  LEARNING('l'),
  QUIET('q'),
  IN_SIGNAL('w'),
  /** A signal that was over before the first season asked for. */
  UNANNOUNCED('h'),
  RECEDING('d'),
  OVER('o'),
  UNGRADED('e'),
  LOW('1'),
  MEDIUM('2'),
  HIGH('3'),
  VERY_HIGH('4');

  public final char code;

  PeriodState(char code) {
    this.code = code;
  }

  /** For a period that a watch has taken but not judged. */
  public static PeriodState unjudged(@Nullable Count count) {
    return count == null || Double.isNaN(count.reportedCases()) ? NO_DATA : SET_ASIDE;
  }

  /** Whether a signal is open, announced or not. */
  public boolean isInSignal() {
    return this == IN_SIGNAL || this == UNANNOUNCED || compareTo(UNGRADED) >= 0;
  }
}
