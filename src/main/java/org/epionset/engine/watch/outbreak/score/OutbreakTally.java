package org.epionset.engine.watch.outbreak.score;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;
import org.epionset.engine.plugin.score.Verdict;

/**
 * One method's numbers of outbreaks and of other alarms, over all series.
 *
 * @param known whether the outbreaks are the user's own; an alarm for a planted one cannot be late
 */
record OutbreakTally(
    Method method, boolean known, int onTime, int late, int missed, int alarms, long weeks)
    implements Tally {
  private static final double WEEKS_IN_CENTURY = 5217.75;

  static OutbreakTally of(Method method, boolean known, List<SeriesOutbreaks> all) {
    List<OutbreakScore> scores = all.stream().map(series -> series.of(method)).toList();
    List<Verdict> verdicts =
        scores.stream()
            .flatMap(score -> score.outcomes().stream())
            .map(OutbreakScore.Outcome::verdict)
            .toList();
    return new OutbreakTally(
        method,
        known,
        Collections.frequency(verdicts, Verdict.ON_TIME),
        Collections.frequency(verdicts, Verdict.LATE),
        Collections.frequency(verdicts, Verdict.MISSED),
        scores.stream().mapToInt(score -> score.alarms().size()).sum(),
        scores.stream().mapToLong(OutbreakScore::weeks).sum());
  }

  int outbreaks() {
    return onTime + late + missed;
  }

  /** Alarms in 100 years of one series. */
  double load() {
    return WEEKS_IN_CENTURY * alarms / weeks;
  }

  @Override
  public Map<String, Number> figures() {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("onTime", onTime);
    figures.put("late", late);
    figures.put("missed", missed);
    figures.put("alarms", alarms);
    figures.put("load", load());
    return figures;
  }

  @Override
  public Map<String, Share> cells() {
    Map<String, Share> cells = new LinkedHashMap<>();
    if (known) {
      cells.put("On time", Share.ofFew(onTime, outbreaks()));
      cells.put("Late", Share.of(late, outbreaks()));
      cells.put("Missed", Share.of(missed, outbreaks()));
    } else {
      cells.put("Found", Share.of(onTime, outbreaks()));
    }
    cells.put("Load", Share.ofFigure(Math.rint(load())));
    return cells;
  }
}
