package org.epionset.program.page;

import java.util.List;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.Assessment;
import org.jspecify.annotations.Nullable;

/** One series as one watch saw it. Indices are those of the row's {@link TimeAxis}. */
interface WatchedRow {
  SeriesId series();

  PeriodState state(int index);

  /** As reported. Null where the series has no such period. */
  @Nullable Count count(int index);

  /** Null where the watch did not judge the period. */
  @Nullable Assessment assessment(int index);

  /** Whose statistic the period holds: the rise's (r), onset's (o), end's (e) or none (-). */
  char watching(int index);

  /** Why the period's count was not judged as it stands, if it was not. */
  @Nullable String remark(int index);

  List<ShownEvent> events();

  /** Why it is not monitored. */
  List<String> refusals();

  List<String> warnings();
}
