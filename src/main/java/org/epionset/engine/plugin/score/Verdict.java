package org.epionset.engine.plugin.score;

/** Where an alarm falls against the reference. */
public enum Verdict {
  ON_TIME,
  EARLY,
  LATE,
  MISSED,
  QUIET,
  QUIET_SEASON_ALARM
}
