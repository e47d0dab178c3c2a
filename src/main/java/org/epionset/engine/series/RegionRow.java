package org.epionset.engine.series;

import java.io.Serializable;
import java.util.List;

/**
 * One row of a table of regions.
 *
 * @param place names the row in an error
 * @param parent empty for a region at the top
 * @param population NaN where it is not given
 * @param name what people call a region that goes by a code; empty where it is not given
 * @param otherNames under which the feed also sends it
 */
public record RegionRow(
    String place,
    String region,
    String parent,
    double population,
    String name,
    List<String> otherNames)
    implements Serializable {
  public RegionRow(String place, String region, String parent, double population, String name) {
    this(place, region, parent, population, name, List.of());
  }
}
