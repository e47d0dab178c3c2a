package org.epionset.engine.watch.season.score;

import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.watch.season.score.Reference.Epidemic;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.epionset.math.model.Evidence;

/**
 * Checks one series' model on seasons that it was not fitted on. A likelihood ratio has mean 1
 * before the onset, so under any right model at most 1 quiet period in 20 has one above 20.
 */
final class Surprises {
  private static final double RATIO = 20;
  private static final int FEWEST = 4;
  private static final int WEEKS_AHEAD = 2;

  private int periods;
  private int surprising;

  void add(SeasonValues values, Epidemic epidemic, Evidence[] evidence) {
    Season season = values.season();
    Period onset = epidemic.onset();
    int quiet =
        onset == null
            ? evidence.length
            : season.indexOf(onset) - WEEKS_AHEAD * 7 / season.unit().days();
    for (int i = 0; i < Math.min(quiet, evidence.length); i++) {
      periods += Double.isNaN(values.cases(i)) ? 0 : 1;
      surprising += evidence[i].ratio(1, 0) > RATIO ? 1 : 0;
    }
  }

  /** Twice what the model allows. */
  boolean tooMany() {
    return surprising >= FEWEST && surprising > 2 * periods / RATIO;
  }

  String warning() {
    return "the model fits it badly: "
        + surprising
        + " of "
        + periods
        + " periods well before an onset looked epidemic, so false alarms may exceed alpha";
  }
}
