package org.epionset.series;

/** What a feed can say of a series. */
public sealed interface Submission permits Observation, Removal {
  SeriesId series();
}
