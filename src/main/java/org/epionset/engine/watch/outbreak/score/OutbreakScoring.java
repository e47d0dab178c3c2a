package org.epionset.engine.watch.outbreak.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epionset.engine.plugin.score.WeeklyCounts;

/**
 * Scores any method's new alarms on one series.
 *
 * @param firstWeek from which alarms count towards the load
 * @param outbreaks those of each trial
 * @param known whether the outbreaks are in the counts as they are, so that their alarms are no
 *     load
 */
record OutbreakScoring(
    WeeklyCounts weeks, int firstWeek, List<List<ReferenceOutbreak>> outbreaks, boolean known) {
  /** The method judges from the given week on. Earlier outbreaks are not held against it. */
  OutbreakScore score(
      int judgesFrom, IntPredicate plainAlarms, IntFunction<IntPredicate> alarmsOfTrial) {
    List<OutbreakScore.Outcome> outcomes = new ArrayList<>();
    for (int trial = 0; trial < outbreaks.size(); trial++) {
      IntPredicate alarms = alarmsOfTrial.apply(trial);
      outbreaks.get(trial).stream()
          .filter(outbreak -> outbreak.onset() >= judgesFrom)
          .forEach(
              outbreak ->
                  outcomes.add(new OutbreakScore.Outcome(outbreak, outbreak.firstAlarm(alarms))));
    }
    int[] scored =
        IntStream.range(Math.max(firstWeek, judgesFrom), weeks.size())
            .filter(week -> !Double.isNaN(weeks.cases()[week]))
            .filter(
                week ->
                    !known || outbreaks.get(0).stream().noneMatch(outbreak -> outbreak.holds(week)))
            .toArray();
    return new OutbreakScore(
        outcomes, Arrays.stream(scored).filter(plainAlarms).boxed().toList(), scored.length);
  }

  /** Farrington's score at any alpha. A run of flagged weeks is one alarm, which favours it. */
  DoubleFunction<OutbreakScore> farrington(List<WeeklyCounts> trials) {
    double[] plain = pValues(weeks, IntStream.range(firstWeek - 1, weeks.size()));
    List<double[]> tried =
        IntStream.range(0, trials.size())
            .mapToObj(
                trial ->
                    pValues(
                        trials.get(trial),
                        outbreaks.get(trial).stream()
                            .flatMapToInt(
                                each -> IntStream.rangeClosed(each.onTimeFrom() - 1, each.last()))))
            .toList();
    return alpha ->
        score(
            Farrington.FIRST_WEEK, starts(plain, alpha), trial -> starts(tried.get(trial), alpha));
  }

  private static double[] pValues(WeeklyCounts counts, IntStream needed) {
    double[] values = new double[counts.size()];
    Arrays.fill(values, 1);
    Farrington method = new Farrington(counts);
    needed.filter(week -> week >= 0).forEach(week -> values[week] = method.pValue(week));
    return values;
  }

  private static IntPredicate starts(double[] pValues, double alpha) {
    return week -> pValues[week] < alpha && !(pValues[week - 1] < alpha);
  }
}
