package org.epionset.evaluate;

import org.epionset.watch.EventKind;
import java.util.List;
import java.util.ArrayList;
import org.epionset.watch.Finding;
/** The weeks of a RISE and of its FALL, as indices. */
record Episode(int rise, int fall) {
  /** The fall of an episode that is still on. */
  static final int OPEN = Integer.MAX_VALUE;

  /** From findings in their order, of which those of the season watch are passed over. */
  static List<Episode> of(List<Finding> findings, WeeklyCounts weeks) {
    List<Episode> episodes = new ArrayList<>();
    for (Finding finding : findings) {
      int week = weeks.indexOf(finding.period().lastEpochDay());
      if (finding.kind() == EventKind.RISE) {
        episodes.add(new Episode(week, OPEN));
      } else if (finding.kind() == EventKind.FALL) {
        episodes.add(new Episode(episodes.remove(episodes.size() - 1).rise(), week));
      }
    }
    return episodes;
  }
}
