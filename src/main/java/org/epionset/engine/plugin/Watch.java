package org.epionset.engine.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.RunningState;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * Takes a series period by period and gives findings. A watch is immutable and may be shared; all
 * that it remembers of a series is in a state of type S.
 */
public interface Watch<S extends RunningState> {
  S start();

  /** Takes the period after the last one taken. */
  void step(S state, Count count, Consumer<Finding> findings);

  /** The period that was judged last, if any was. */
  @Nullable Assessment assess(S state);

  /** Whether the last period lies between the opening and the end of a signal. */
  boolean isInSignal(S state);

  /** Whether it can judge that season. If not, the season's events stand as they are. */
  default boolean covers(int season) {
    return true;
  }

  /** The watch for a series whose counts before the epoch day are no longer kept. */
  default Watch<S> from(int day) {
    return this;
  }

  /** The last day of the next period that it needs. A feed may pause until then. */
  default int nextDueDay(Period last) {
    return last.plus(1).lastEpochDay();
  }

  /** Whether a feed may start or resume with this period, so that no earlier one is awaited. */
  default boolean mayResumeAt(Period period, boolean firstReport) {
    return false;
  }

  /** The one loop over counts. The listener hears of each period once the state has taken it. */
  default List<Finding> walk(S state, List<Count> counts, Consumer<Count> listener) {
    List<Finding> findings = new ArrayList<>();
    Consumer<Finding> found = findings::add;
    for (Count count : counts) {
      step(state, count, found);
      listener.accept(count);
    }
    return findings;
  }

  default List<Finding> walk(List<Count> counts) {
    return walk(start(), counts, count -> {});
  }
}
