package org.epionset.monitor;

/** What an event announces. */
public enum EventKind {
  ONSET,
  INTENSITY,
  END
}
