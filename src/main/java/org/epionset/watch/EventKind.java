package org.epionset.watch;

/** What an event announces. Events of one period are listed in this order. */
public enum EventKind {
  ONSET,
  INTENSITY,
  END
}
