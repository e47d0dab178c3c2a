package org.epionset.engine.series;

import java.io.Serializable;

/**
 * One row of a table of regions.
 *
 * @param place names the row in an error
 * @param parent empty for a region at the top
 * @param population NaN where it is not given
 * @param name what people call a region that goes by a code; empty where it is not given
 */
public record RegionRow(String place, String region, String parent, double population, String name)
    implements Serializable {}
