package org.epionset.engine.watch.wave;

import org.epionset.engine.series.Packer;

/**
 * The prior weight w of a wave's start in a week, in R' = (R + w) eta. It is the product of a
 * weight for the time of year, whose mean over the year is 1, and one for the rest of the area,
 * which is 1 while that is level.
 */
public final class RisePrior implements Cloneable {
  private static final int PARTS_OF_YEAR = 13;
  private static final double DAYS_IN_YEAR = 365.25;
  // A part of the year has four weeks, so each year weighs about four fifths of the next.
  private static final double SEASON_GAIN = 0.05;
  // A growth of this many spreads a week is next to none, and gives no time of year a lead.
  private static final double SLIGHT_GROWTH = 0.01;
  // The relation to the area remembers two years. Until it is known it is 0, which counts as this
  // sum of squares.
  private static final double AREA_MEMORY = 0.99;
  private static final double FIRST_SQUARES = 0.1;

  /** The level's mean growth, in spreads a week, at thirteen points of the year. */
  public double[] seasonGrowth = new double[PARTS_OF_YEAR];

  // Moving averages of the logs of the rest and of the series. A week's lead over them is its
  // growth. NaN without an area.
  public double restMean = Double.NaN;
  public double ownMean;

  // Fading sums of the rest's growth squared, and times the series' own.
  public double restSquares;
  public double products;

  /** The growth, in spreads, is held within one spread so that no single wave rules the year. */
  void learnSeason(int day, double growth) {
    double place = place(day);
    int below = (int) place;
    int above = (below + 1) % PARTS_OF_YEAR;
    double held = Math.max(-1, Math.min(1, growth));
    seasonGrowth[below] += SEASON_GAIN * (below + 1 - place) * (held - seasonGrowth[below]);
    seasonGrowth[above] += SEASON_GAIN * (place - below) * (held - seasonGrowth[above]);
  }

  /**
   * A flat share, for a wave out of season, and the rest in proportion to earlier years' growth at
   * this time.
   */
  double ofSeason(int day, WaveTuning tuning) {
    double place = place(day);
    int below = (int) place;
    double now =
        seasonGrowth[below]
            + (place - below) * (seasonGrowth[(below + 1) % PARTS_OF_YEAR] - seasonGrowth[below]);
    double mean = 0;
    for (double growth : seasonGrowth) {
      mean += Math.max(0, growth) / PARTS_OF_YEAR;
    }
    return tuning.flatPrior()
        + (1 - tuning.flatPrior()) * (Math.max(0, now) + SLIGHT_GROWTH) / (mean + SLIGHT_GROWTH);
  }

  /**
   * Takes the week's logs, and gives the growth of the series' log that its area leads one to
   * expect: the rest's own, times the slope of the regression on it so far, held from 0 to 1.
   */
  double takeArea(double own, double rest, WaveTuning tuning) {
    if (Double.isNaN(restMean)) {
      restMean = rest;
      ownMean = own;
    }
    restMean += tuning.areaGain() * (rest - restMean);
    ownMean += tuning.areaGain() * (own - ownMean);
    double growth = rest - restMean;
    double expected = growth * Math.max(0, Math.min(1, products / (restSquares + FIRST_SQUARES)));
    restSquares = AREA_MEMORY * restSquares + growth * growth;
    products = AREA_MEMORY * products + growth * (own - ownMean);
    return expected;
  }

  /**
   * For that growth. A series borrows by the square of the share of its variance that is its own
   * noise.
   */
  static double ofArea(double growth, Scale scale, double level, WaveTuning tuning) {
    double noiseShare = scale.noise() * scale.noise() / (scale.spread() * scale.spread());
    double spreads = growth * scale.slope(level) / scale.spread();
    return spreads > 0
        ? Math.min(
            tuning.highestAreaPrior(),
            Math.exp(tuning.areaPull() * noiseShare * noiseShare * spreads))
        : 1;
  }

  /** After a change of scale the means start again. */
  void forgetLevels() {
    restMean = Double.NaN;
  }

  void pack(Packer fields) {
    seasonGrowth = fields.of(seasonGrowth);
    restMean = fields.of(restMean);
    ownMean = fields.of(ownMean);
    restSquares = fields.of(restSquares);
    products = fields.of(products);
  }

  RisePrior copy() throws CloneNotSupportedException {
    RisePrior copy = (RisePrior) clone();
    copy.seasonGrowth = seasonGrowth.clone();
    return copy;
  }

  private static double place(int day) {
    double years = day / DAYS_IN_YEAR;
    return (years - Math.floor(years)) * PARTS_OF_YEAR % PARTS_OF_YEAR;
  }
}
