package org.epionset.report;

import org.epionset.monitor.Assessment;
import org.epionset.monitor.Intensity;

/** How a period is shown. The codes are those of the page's script. */
enum State {
  NO_DATA('x'),
  NOT_MONITORED('u'),
  QUIET('q'),
  OVER('o'),
  UNGRADED('e'),
  LOW('1'),
  MEDIUM('2'),
  HIGH('3'),
  VERY_HIGH('4');

  final char code;

  State(char code) {
    this.code = code;
  }

  static State of(Assessment seen) {
    // Without the denominator that its model needs, a count has no expected level and says nothing.
    if (Double.isNaN(seen.cases()) || Double.isNaN(seen.expected())) {
      return NO_DATA;
    }
    return switch (seen.phase()) {
      case BEFORE -> QUIET;
      case AFTER -> OVER;
      case DURING -> seen.intensity() == null ? UNGRADED : of(seen.intensity());
    };
  }

  static State of(Intensity intensity) {
    return valueOf(intensity.name());
  }

  boolean epidemic() {
    return compareTo(UNGRADED) >= 0;
  }
}
