package org.epionset.engine.watch.season.score;

import java.util.Map;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;

/**
 * One method's numbers of seasons.
 *
 * @param ends the epidemics with a known end; 0 for a method that names no end
 */
public record SeasonTally(
    Method method,
    int onTime,
    int early,
    int late,
    int missed,
    int ends,
    int endsOnTime,
    int quietSeasons,
    int quietSeasonAlarms)
    implements Tally {
  public int epidemics() {
    return onTime + early + late + missed;
  }

  @Override
  public Map<String, Number> figures() {
    Map<String, Number> figures = Tally.figuresOf(onTime, early, late, missed);
    figures.put("ends", ends);
    figures.put("endsOnTime", endsOnTime);
    figures.put("quietSeasons", quietSeasons);
    figures.put("quietSeasonAlarms", quietSeasonAlarms);
    return figures;
  }

  @Override
  public Map<String, Share> cells() {
    Map<String, Share> cells = Tally.cellsOf(onTime, early, late, missed);
    cells.put("End on time", Share.of(endsOnTime, ends));
    cells.put("Alarm in a quiet season", Share.ofFew(quietSeasonAlarms, quietSeasons));
    return cells;
  }
}
