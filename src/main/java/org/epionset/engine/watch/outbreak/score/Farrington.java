package org.epionset.engine.watch.outbreak.score;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.epionset.engine.plugin.score.WeeklyCounts;

/**
 * The improved Farrington method of Noufaily and others (2013), Statistics in Medicine 32. For each
 * week it fits a quasi-Poisson model to up to five earlier years, without the last 26 weeks:
 *
 * <pre>mean = exposure * level of the time of year * exp(trend * week).</pre>
 *
 * The seven weeks around the same date have one level, and the rest of the year has nine. The fit
 * is repeated with past outbreaks weighted down, and the week is tested under a negative binomial
 * law.
 */
final class Farrington {
  /** The usual limit for a week's p-value. */
  static final double USUAL_ALPHA = 0.01;

  private static final int YEAR = 52;
  private static final int HALF_WINDOW = 3;

  /** It judges a week that has three years before it, and the window around their first. */
  static final int FIRST_WEEK = 3 * YEAR + HALF_WINDOW;

  private static final int LONGEST_LAG = 5 * YEAR + HALF_WINDOW;
  private static final int WEEKS_LEFT_OUT = 26;
  private static final int LEVELS = 10;
  private static final double OUTLYING_RESIDUAL = 2.58;
  // An alarm needs five cases in the last four weeks.
  private static final int FEWEST_CASES = 5;
  private static final int RECENT_WEEKS = 4;
  // The trend is found to this much a week, and held to a factor of about 13 in a year.
  private static final double TREND_PRECISION = 1e-6;
  private static final double STEEPEST_TREND = 0.05;
  private static final int MOST_ITERATIONS = 25;

  private final WeeklyCounts weeks;
  private final boolean rate;

  // The usable weeks before the one that is judged.
  private int size;
  private final int[] lags = new int[LONGEST_LAG];
  private final int[] levels = new int[LONGEST_LAG];
  private final double[] cases = new double[LONGEST_LAG];
  private final double[] exposures = new double[LONGEST_LAG];
  private final double[] weights = new double[LONGEST_LAG];
  private final double[] means = new double[LONGEST_LAG];

  // Of the last fit: each level's rate in the judged week, its weighted cases and their mean lag.
  private final double[] rates = new double[LEVELS];
  private final double[] totals = new double[LEVELS];
  private final double[] meanLags = new double[LEVELS];
  private double trendInformation;

  /** One thread may use it. */
  Farrington(WeeklyCounts weeks) {
    this.weeks = weeks;
    rate = weeks.isRate();
  }

  /** P(at least the week's cases), or 1 where the week cannot raise an alarm. */
  double pValue(int week) {
    double count = weeks.cases()[week];
    if (week < FIRST_WEEK
        || !(count > 0)
        || (!rate && recentCases(week) < FEWEST_CASES)
        || !collect(week)) {
      return 1;
    }
    double dispersion = fitTwice(true);
    // A trend may not lead beyond all that has been seen.
    if (IntStream.range(0, size).allMatch(i -> rates[0] > cases[i] / exposures[i])) {
      dispersion = fitTwice(false);
    }
    double mean = rates[0] * weeks.exposure()[week];
    if (mean == 0) {
      return 0;
    }
    return dispersion > 1 + 1e-6
        ? Beta.regularizedBeta(1 - 1 / dispersion, count, mean / (dispersion - 1))
        : Gamma.regularizedGammaP(count, mean);
  }

  private double recentCases(int week) {
    return Arrays.stream(weeks.cases(), week + 1 - RECENT_WEEKS, week + 1)
        .filter(Double::isFinite)
        .sum();
  }

  /** Returns whether a year's worth of weeks is usable, with some from this time of year. */
  private boolean collect(int week) {
    size = 0;
    boolean sameTimeOfYear = false;
    for (int lag = WEEKS_LEFT_OUT + 1; lag <= Math.min(week, LONGEST_LAG); lag++) {
      if (!Double.isNaN(weeks.cases()[week - lag])) {
        int pastWindow = Math.floorMod(-lag - HALF_WINDOW - 1, YEAR);
        int rest = YEAR - 2 * HALF_WINDOW - 1;
        lags[size] = lag;
        levels[size] = pastWindow >= rest ? 0 : 1 + pastWindow * (LEVELS - 1) / rest;
        sameTimeOfYear |= levels[size] == 0;
        cases[size] = weeks.cases()[week - lag];
        exposures[size++] = weeks.exposure()[week - lag];
      }
    }
    return sameTimeOfYear && size >= YEAR;
  }

  /** Returns the dispersion. A week with an Anscombe residual r above 2.58 weighs 1 / r^2. */
  private double fitTwice(boolean withTrend) {
    Arrays.fill(weights, 1);
    double dispersion = fit(withTrend);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      if (cases[i] > means[i]) {
        double offCentre = lags[i] - meanLags[levels[i]];
        double leverage =
            means[i]
                * (1 / totals[levels[i]]
                    + (trendInformation > 0 ? offCentre * offCentre / trendInformation : 0));
        double ratio = Math.cbrt(cases[i] / means[i]);
        double residual =
            1.5
                * (ratio * ratio - 1)
                * Math.sqrt(means[i] / (dispersion * (1 - Math.min(0.99, leverage))));
        weights[i] = residual > OUTLYING_RESIDUAL ? 1 / (residual * residual) : 1;
      }
      sum += weights[i];
    }
    for (int i = 0; i < size; i++) {
      weights[i] *= size / sum;
    }
    return fit(withTrend);
  }

  /**
   * Returns the dispersion. For a given trend each level is its cases over its exposure, so
   * Newton's method has only the trend to find.
   */
  private double fit(boolean withTrend) {
    double trend = 0;
    for (int left = MOST_ITERATIONS; left > 0; left--) {
      double slope = fitLevels(trend);
      trendInformation = withTrend ? trendInformation : 0;
      double next =
          trendInformation > 0
              ? Math.max(
                  -STEEPEST_TREND, Math.min(STEEPEST_TREND, trend + slope / trendInformation))
              : trend;
      if (Math.abs(next - trend) < TREND_PRECISION) {
        break;
      }
      trend = next;
    }
    double pearson = 0;
    for (int i = 0; i < size; i++) {
      pearson +=
          means[i] > 0 ? weights[i] * (cases[i] - means[i]) * (cases[i] - means[i]) / means[i] : 0;
    }
    return Math.max(1, pearson / (size - LEVELS - (withTrend ? 1 : 0)));
  }

  /** Sets the means under this trend, and returns the log-likelihood's derivative by the trend. */
  private double fitLevels(double trend) {
    double[] exposure = new double[LEVELS];
    Arrays.fill(totals, 0);
    Arrays.fill(meanLags, 0);
    double weekly = Math.exp(-trend);
    double factor = 1;
    for (int i = 0, lag = 0; i < size; i++) {
      for (; lag < lags[i]; lag++) {
        factor *= weekly;
      }
      means[i] = exposures[i] * factor;
      totals[levels[i]] += weights[i] * cases[i];
      exposure[levels[i]] += weights[i] * means[i];
      meanLags[levels[i]] += weights[i] * means[i] * lags[i];
    }
    for (int level = 0; level < LEVELS; level++) {
      rates[level] = totals[level] / exposure[level];
      meanLags[level] /= exposure[level];
    }
    double slope = 0;
    trendInformation = 0;
    for (int i = 0; i < size; i++) {
      means[i] *= rates[levels[i]];
      double offCentre = lags[i] - meanLags[levels[i]];
      slope -= weights[i] * (cases[i] - means[i]) * lags[i];
      trendInformation += weights[i] * means[i] * offCentre * offCentre;
    }
    return slope;
  }
}
