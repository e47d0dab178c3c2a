package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.Finding;

/** Keeps waves that are history out of the announcements. */
final class PastWaves {
  private PastWaves() {}

  /**
   * The findings without the waves that were over by the first day. A wave that is still on is kept
   * once the series has reached that day, and so is any wave whose RISE consumers already know.
   */
  static List<Finding> leaveOut(
      List<Finding> findings, int firstDay, int lastDay, Predicate<Finding> known) {
    List<Finding> kept = new ArrayList<>(findings);
    Finding rise = null;
    for (Finding finding : findings) {
      if (finding.kind() == EventKind.RISE) {
        rise = finding;
      } else if (finding.kind() == EventKind.FALL) {
        if (finding.period().lastEpochDay() <= firstDay && (rise == null || !known.test(rise))) {
          kept.remove(rise);
          kept.remove(finding);
        }
        rise = null;
      }
    }
    if (rise != null && lastDay < firstDay) {
      kept.remove(rise);
    }
    return kept;
  }
}
