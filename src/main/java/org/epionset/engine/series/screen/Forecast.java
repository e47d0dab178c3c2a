package org.epionset.engine.series.screen;

/**
 * What the periods up to a day lead one to expect. Levels are cases per unit of weight.
 *
 * @param floor the lower of the last two levels, so that one high period makes no outage of the
 *     next
 * @param growth of the log of the level over all time to come, of which 1 - exp(-t / trendDays) has
 *     happened after t days
 */
public record Forecast(int day, double level, double floor, double growth, double trendDays) {
  double expected(int laterDay, double weight) {
    return weight * level * trend(laterDay);
  }

  /** The expected cases if the last period was high by chance. */
  double least(int laterDay, double weight) {
    return weight * floor * trend(laterDay);
  }

  /** The expected cases if the last period was high by chance, and any rise has stopped. */
  double unrisen(int laterDay, double weight) {
    return weight * floor * Math.min(1, trend(laterDay));
  }

  private double trend(int laterDay) {
    return Math.exp(growth * (1 - Math.exp((day - laterDay) / trendDays)));
  }
}
