package org.epionset.engine.series.screen;

/**
 * A run of periods that were low or missing, and that a lump may yet make up.
 *
 * @param forecast as it stood before the run
 * @param expected the cases that the run should have had
 * @param least the cases that its reported periods should have had at least
 * @param deep whether each of its reported periods was far too low
 * @param outage whether its periods are being set aside
 */
public record Shortfall(
    Forecast forecast,
    int periods,
    double expected,
    double least,
    double reported,
    boolean deep,
    boolean outage) {

  static Shortfall after(Forecast forecast) {
    return new Shortfall(forecast, 0, 0, 0, 0, true, false);
  }

  Shortfall plusMissing(int day, double weight) {
    double due = expected + forecast.expected(day, weight);
    return new Shortfall(forecast, periods + 1, due, least, reported, deep, outage);
  }

  Shortfall plusLow(int day, double weight, double cases, boolean farTooLow) {
    return new Shortfall(
        forecast,
        periods + 1,
        expected + forecast.expected(day, weight),
        least + forecast.least(day, weight),
        reported + cases,
        deep && farTooLow,
        outage && farTooLow);
  }

  Shortfall asOutage() {
    return new Shortfall(forecast, periods, expected, least, reported, deep, true);
  }
}
