package org.epionset.engine.watch;

import org.epionset.engine.series.Count;

/** One period as a watch saw it. */
public interface Assessment {
  Count count();

  /** The count expected without a change. */
  double expected();

  double statistic();

  /** The value at which the statistic raises an event. */
  double boundary();
}
