package org.epionset.program.page;

import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.wave.WavePhase;

/** How a period is shown. The codes are those of the page's script. */
enum PeriodState {
  NO_DATA('x'),
  NOT_MONITORED('u'),
  OFF_SEASON('n'),
  LEARNING('l'),
  QUIET('q'),
  WAVE('w'),
  /** A wave that was over before the first season asked for. */
  UNANNOUNCED('h'),
  RECEDING('d'),
  OVER('o'),
  UNGRADED('e'),
  LOW('1'),
  MEDIUM('2'),
  HIGH('3'),
  VERY_HIGH('4');

  final char code;

  PeriodState(char code) {
    this.code = code;
  }

  static PeriodState of(SeasonAssessment seen) {
    // Without the denominator that its model needs, a count has no expected level and says nothing.
    if (seen.count().isMissing() || Double.isNaN(seen.expected())) {
      return NO_DATA;
    }
    return switch (seen.phase()) {
      case BEFORE -> QUIET;
      case AFTER -> OVER;
      case DURING -> seen.intensity() == null ? UNGRADED : of(seen.intensity());
    };
  }

  static PeriodState of(WavePhase phase, boolean announced) {
    return switch (phase) {
      case LEARNING -> LEARNING;
      case QUIET -> QUIET;
      case RISING -> announced ? WAVE : UNANNOUNCED;
      case RECEDING -> RECEDING;
    };
  }

  static PeriodState of(Intensity intensity) {
    return valueOf(intensity.name());
  }

  boolean epidemic() {
    return compareTo(UNGRADED) >= 0;
  }
}
