package org.epionset.engine.plugin.view;

/** How a period is shown. The codes are those of the page's script. */
public enum PeriodState {
  NO_DATA('x'),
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

  public boolean epidemic() {
    return compareTo(UNGRADED) >= 0;
  }
}
