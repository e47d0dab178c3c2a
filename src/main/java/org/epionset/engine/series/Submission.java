package org.epionset.engine.series;

/** What a feed can say of a series. */
public sealed interface Submission permits Observation, Removal {
  SeriesId series();
}
