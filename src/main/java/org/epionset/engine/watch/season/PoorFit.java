package org.epionset.engine.watch.season;

import java.util.List;

/**
 * How many recent weeks before an epidemic lie over three standard deviations above the fitted
 * quiet level. The model allows about 1 in 100.
 */
record PoorFit(int outlying, int weeks) {
  private static final int SEASONS = 3;
  private static final double DEVIATIONS = 3;
  private static final double TOLERATED_SHARE = 0.1;
  private static final int FEWEST_OUTLYING = 4;

  // An alarm this close to the epidemic is on time.
  private static final int WEEKS_AHEAD = 2;

  static PoorFit of(PastSeasons record, Levels levels, Opening opening) {
    List<PastSeason> seasons = record.seasons;
    int outlying = 0;
    int weeks = 0;
    for (PastSeason season :
        seasons.subList(Math.max(0, seasons.size() - SEASONS), seasons.size())) {
      double mean = levels.before() * opening.factor(season.opening());
      double limit =
          mean
              * (1 + DEVIATIONS * Math.sqrt(levels.dispersion() + season.poissonVariance(mean, 1)));
      int quietWeeks =
          season.hadEpidemic() ? season.period.firstWeek() - WEEKS_AHEAD : season.weeks();
      for (int week = 0; week < quietWeeks; week++) {
        weeks += Double.isNaN(season.rate(week)) ? 0 : 1;
        outlying += season.rate(week) > limit ? 1 : 0;
      }
    }
    return new PoorFit(outlying, weeks);
  }

  boolean isPoor() {
    return outlying >= FEWEST_OUTLYING && outlying > TOLERATED_SHARE * weeks;
  }
}
