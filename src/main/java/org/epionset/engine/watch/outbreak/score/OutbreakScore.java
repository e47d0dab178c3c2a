package org.epionset.engine.watch.outbreak.score;

import java.util.List;
import java.util.OptionalInt;
import org.epionset.engine.plugin.score.Verdict;

/**
 * One method on one series.
 *
 * @param alarms the weeks of its alarms in the counts as they are, outside any known outbreak
 * @param weeks the number of weeks with a count in which it could have raised those
 */
record OutbreakScore(List<Outcome> outcomes, List<Integer> alarms, int weeks) {
  /** What became of one outbreak. */
  record Outcome(ReferenceOutbreak outbreak, OptionalInt alarm) {
    Verdict verdict() {
      return outbreak.verdict(alarm);
    }
  }
}
