package org.epionset.engine.watch.season;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Where medium, high and very high begin, as in the Moving Epidemic Method: the 40%, 90% and 97.5%
 * points of a log-normal law fitted to about thirty of the highest weeks of past epidemics.
 */
final class IntensityScale {
  private static final double[] DEVIATES =
      Arrays.stream(new double[] {0.4, 0.9, 0.975})
          .map(new NormalDistribution(null, 0, 1)::inverseCumulativeProbability)
          .toArray();

  private IntensityScale() {}

  /** The three thresholds, for a series with at least one epidemic on record. */
  static List<Double> of(PastSeasons record) {
    long perSeason =
        Math.max(1, Math.round(SeasonTuning.INTENSITY_PEAK_WEEKS / record.seasons.size()));
    SummaryStatistics logs = new SummaryStatistics();
    for (PastSeason season : record.seasons) {
      double cut = record.heldLevel(season) / season.level;
      season
          .epidemicRates()
          .filter(rate -> rate > 0)
          .map(rate -> -Math.log(rate * cut))
          .sorted()
          .limit(perSeason)
          .forEach(negated -> logs.addValue(-negated));
    }
    double spread = Math.max(SeasonTuning.SMALLEST_INTENSITY_SPREAD, logs.getStandardDeviation());
    return Arrays.stream(DEVIATES)
        .mapToObj(deviate -> Numerics.rounded(Math.exp(logs.getMean() + deviate * spread)))
        .toList();
  }
}
