package org.epionset.engine.watch;

/** What an event announces. Events of one period are listed in this order. */
public enum EventKind {
  RISE,
  FALL,
  ONSET,
  INTENSITY,
  END;

  public boolean isOfWave() {
    return this == RISE || this == FALL;
  }
}
