package org.epionset.engine.series;

/** What a feed can say of a series. */
public sealed interface Submission permits Observation, Removal {
  SeriesId series();

  /** Its report time, in milliseconds since the epoch. */
  long version();
}
