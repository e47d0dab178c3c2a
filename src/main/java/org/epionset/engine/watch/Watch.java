package org.epionset.engine.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/**
 * Takes a series period by period and gives findings. A watch is immutable and may be shared; all
 * that it remembers of a series is in a state of type S.
 */
public interface Watch<S> {
  S start();

  S copy(S state);

  /** Takes the period after the last one taken. */
  void step(S state, Count count, Consumer<Finding> findings);

  /** The period that was judged last, if any was. */
  @Nullable Assessment assess(S state);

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
