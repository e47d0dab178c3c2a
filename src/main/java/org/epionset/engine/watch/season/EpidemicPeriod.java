package org.epionset.engine.watch.season;

import org.epionset.engine.series.SeasonValues;
import org.jspecify.annotations.Nullable;

/**
 * A finished season's epidemic, seen in hindsight: the run of weeks with the greatest excess over
 * 2.8% of the season's total a week. The Moving Epidemic Method stops lengthening its period at the
 * same gain. Weeks count from 0.
 */
public record EpidemicPeriod(int firstWeek, int lastWeek) {
  private static final double SHARE_OF_LEVEL =
      SeasonTuning.EPIDEMIC_SHARE_OF_TOTAL * SeasonTuning.USUAL_SEASON_WEEKS;

  /** Null where the season shows no epidemic, or too few of its weeks to tell. */
  public static @Nullable EpidemicPeriod of(SeasonValues values) {
    PastSeason season = PastSeason.of(values);
    return season != null && season.hadEpidemic() ? season.period : null;
  }

  /**
   * The level about which an epidemic starts and ends: the season's total over at most 33 weeks. A
   * longer season only adds quiet weeks, which must not lower it.
   */
  public static double level(double mean, int weeks) {
    return mean * Math.max(1, (double) weeks / SeasonTuning.USUAL_SEASON_WEEKS);
  }

  /** The run of greatest excess, however slight, by Kadane's scan. A NaN week adds nothing. */
  public static EpidemicPeriod highest(double[] rates) {
    double level = level(Numerics.finiteMean(rates), rates.length);
    EpidemicPeriod best = new EpidemicPeriod(0, 0);
    double greatest = 0;
    double sum = 0;
    for (int week = 0, first = 0; week < rates.length; week++) {
      if (sum <= 0) {
        sum = 0;
        first = week;
      }
      sum += Double.isNaN(rates[week]) ? 0 : rates[week] - SHARE_OF_LEVEL * level;
      if (sum > greatest) {
        greatest = sum;
        best = new EpidemicPeriod(first, week);
      }
    }
    return best;
  }

  int weeks() {
    return lastWeek - firstWeek + 1;
  }

  boolean contains(int week) {
    return week >= firstWeek && week <= lastWeek;
  }
}
