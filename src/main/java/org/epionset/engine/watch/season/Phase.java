package org.epionset.engine.watch.season;

/** Where a series stands in its season, by its own alarms. */
public enum Phase {
  BEFORE,
  DURING,
  AFTER
}
