package org.epionset.monitor;

import java.util.List;
import org.epionset.series.LedgerPage;
import org.epionset.series.QuarterStore;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.PlannedSeason;

/** What the monitor needs from the platform that runs it, for the series in hand. */
public interface SeriesContext {
  /** Milliseconds since the epoch. */
  long now();

  List<PlannedSeason> seasons(SeriesId series);

  /** Rises with every change of any plan, so that a look-up can be kept until then. */
  long planChanges();

  void emit(Event event);

  void emit(Status status);

  /** The ledger's earlier pages. They are stored apart, as the next period does not touch them. */
  QuarterStore<LedgerPage> pages();

  QuarterStore<Quarter> quarters();
}
