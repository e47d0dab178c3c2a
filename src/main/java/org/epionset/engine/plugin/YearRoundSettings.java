package org.epionset.engine.plugin;

import java.util.Map;

/**
 * The settings of a watch that needs no season.
 *
 * @param alpha the chance of a false alarm in a year
 * @param limits the watch's own figures by name, such as minimumCases
 */
public record YearRoundSettings(boolean on, double alpha, Map<String, Double> limits)
    implements WatchSettings {
  @Override
  public YearRoundSettings withAlpha(double other) {
    return new YearRoundSettings(on, other, limits);
  }
}
