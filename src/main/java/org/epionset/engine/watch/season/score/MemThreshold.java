package org.epionset.engine.watch.season.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.watch.season.EpidemicPeriod;

/**
 * The Moving Epidemic Method's epidemic threshold (Vega and Lozano): the one-sided 95% limit of
 * about thirty of the highest weeks that came before the epidemics of up to ten seasons.
 */
final class MemThreshold {
  private static final int MOST_SEASONS = 10;
  private static final double WEEKS = 30;
  private static final double DEVIATE =
      new NormalDistribution(null, 0, 1).inverseCumulativeProbability(0.95);

  private MemThreshold() {}

  /** NaN without a week before any epidemic. */
  static double of(List<SeasonValues> earlier) {
    List<SeasonValues> seasons =
        earlier.subList(Math.max(0, earlier.size() - MOST_SEASONS), earlier.size());
    SummaryStatistics highest = new SummaryStatistics();
    for (SeasonValues values : seasons) {
      double[] rates = weeklyRates(values);
      double[] before =
          Arrays.stream(rates, 0, EpidemicPeriod.highest(rates).firstWeek())
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      Arrays.stream(before)
          .skip(Math.max(0, before.length - Math.round(WEEKS / seasons.size())))
          .forEach(highest::addValue);
    }
    return highest.getMean() + DEVIATE * highest.getStandardDeviation();
  }

  /** The index of the period that closes the first week above the threshold, or -1. */
  static int firstAlarm(SeasonValues values, double threshold) {
    double[] rates = weeklyRates(values);
    int periodsPerWeek = 7 / values.season().unit().days();
    return IntStream.range(0, rates.length)
        .filter(week -> rates[week] > threshold)
        .map(week -> (week + 1) * periodsPerWeek - 1)
        .findFirst()
        .orElse(-1);
  }

  private static double[] weeklyRates(SeasonValues values) {
    int periodsPerWeek = 7 / values.season().unit().days();
    double[] cases = new double[values.season().periods() / periodsPerWeek];
    double[] exposure = new double[cases.length];
    for (int i = 0; i < values.size(); i++) {
      if (!Double.isNaN(values.cases(i))) {
        cases[i / periodsPerWeek] += values.cases(i);
        exposure[i / periodsPerWeek] +=
            Double.isNaN(values.denominator(i)) ? 1 : values.denominator(i);
      }
    }
    Arrays.setAll(cases, week -> cases[week] / exposure[week]);
    return cases;
  }
}
