package org.epionset.engine.watch.wave.score;

import java.util.ArrayList;
import java.util.List;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.engine.watch.wave.WaveType;

/** The weeks of a RISE and of its FALL, as indices. */
record Episode(int rise, int fall) {
  /** The fall of an episode that is still on. */
  static final int OPEN = Integer.MAX_VALUE;

  /** From the wave watch's findings, in their order. */
  static List<Episode> of(List<Finding> findings, WeeklyCounts weeks) {
    List<Episode> episodes = new ArrayList<>();
    for (Finding finding : findings) {
      int week = weeks.indexOf(finding.period().lastEpochDay());
      if (finding.kind() == WaveType.RISE) {
        episodes.add(new Episode(week, OPEN));
      } else {
        episodes.add(new Episode(episodes.remove(episodes.size() - 1).rise(), week));
      }
    }
    return episodes;
  }
}
