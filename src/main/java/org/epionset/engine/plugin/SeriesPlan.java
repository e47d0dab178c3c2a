package org.epionset.engine.plugin;

import java.util.ArrayList;
import java.util.List;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.series.screen.ArtefactScreen;
import org.epionset.engine.series.screen.ScreenState;
import org.jspecify.annotations.Nullable;

/**
 * All that one series is watched by.
 *
 * @param watches those that can run, in the order of the list of watches
 * @param unplanned the watches that need no season and are on, but have never been calibrated
 * @param screened whether reporting artefacts are set aside
 */
public record SeriesPlan(
    List<PlannedWatch> watches, List<WatchType> unplanned, ReportingDelay delay, boolean screened) {
  private static final ArtefactScreen SCREEN = new ArtefactScreen();

  public SeriesPlan(List<PlannedWatch> watches, ReportingDelay delay, boolean screened) {
    this(watches, List.of(), delay, screened);
  }

  public @Nullable PlannedWatch of(WatchType type) {
    for (PlannedWatch planned : watches) {
      if (planned.type().equals(type)) {
        return planned;
      }
    }
    return null;
  }

  /** Takes a count that was corrected for delay, and gives what the watches judge. */
  public Count screen(ScreenState state, Count count) {
    return (screened ? SCREEN.take(state, count) : ArtefactScreen.pass(state, count))
        .beside(count.rest());
  }

  /** A whole series as the watches judge it: corrected for delay, and then screened. */
  public List<Count> judged(SeriesCounts counts) {
    ScreenState state = new ScreenState();
    List<Count> judged = new ArrayList<>(counts.size());
    delay.correct(counts, counts.dayKnown()).forEach(count -> judged.add(screen(state, count)));
    return judged;
  }

  /** Changes whenever the plan does. */
  public long fingerprint() {
    long sum =
        ((long) delay.completeness().hashCode() << 32)
            + delay.variance().hashCode()
            + (screened ? 1 : 0);
    for (PlannedWatch planned : watches) {
      sum +=
          (2L * planned.type().name().hashCode() + 1)
              * ((planned.fingerprint() << 20) + planned.fingerprint() + planned.firstDay());
    }
    return sum;
  }
}
