package org.epionset.monitor;

import java.util.List;
import java.util.function.Consumer;
import org.epionset.series.Count;
import org.epionset.series.Counting;
import org.epionset.watch.Assessment;
import org.epionset.watch.Finding;
import org.epionset.watch.Watch;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.watch.season.SeasonAssessment;
import org.epionset.watch.season.SeasonState;
import org.epionset.watch.season.SeasonWatch;
import org.jspecify.annotations.Nullable;

/** All the watches of one series under its present plan, as one watch. */
public final class Watches implements Watch<Watches.States> {
  /** The state of each. */
  public record States(SeasonState season) {
    public States copy() {
      return new States(season.copy());
    }
  }

  private final SeasonWatch season;
  private final long fingerprint;

  public Watches(List<PlannedSeason> seasons, Counting counting) {
    season = new SeasonWatch(seasons, counting.absent());
    fingerprint =
        seasons.stream()
            .mapToLong(planned -> planned.hash() * (2L * planned.season().firstEpochDay() + 1))
            .sum();
  }

  public SeasonWatch season() {
    return season;
  }

  /** Changes whenever the plan does. */
  long fingerprint() {
    return fingerprint;
  }

  @Override
  public States start() {
    return new States(season.start());
  }

  @Override
  public States copy(States states) {
    return states.copy();
  }

  @Override
  public void step(States states, Count count, Consumer<Finding> findings) {
    season.step(states.season(), count, findings);
  }

  @Override
  public @Nullable Assessment assess(States states) {
    return season.assess(states.season());
  }

  /** The year that names the season of a finding. */
  int seasonOf(Finding finding) {
    return ((SeasonAssessment) finding.assessment()).planned().season().year();
  }

  /** Whether a watch can say if the event holds. Without a plan none can, and the event stands. */
  boolean covers(Announcement told) {
    return season.inYear(told.season()) != null;
  }
}
