package org.epionset.engine.monitor;

import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Event;

/** What the monitor needs from the platform that runs it, for the series in hand. */
public interface SeriesContext {
  /** Milliseconds since the epoch. */
  long now();

  /**
   * The answer is kept until {@link SeriesState#forgetPlan}. The time is that of the series'
   * earliest report.
   */
  SeriesPlan plan(SeriesId series, long firstReportedAt);

  void emit(Event event);

  void emit(Status status);

  /** The series no longer has a status. */
  void emitRemoval(SeriesId series);

  /** The ledger's earlier pages. They are stored apart, as the next period does not touch them. */
  QuarterStore<LedgerPage> pages();

  /** The earlier pages of its sums and rests. */
  QuarterStore<AreaPage> areaPages();

  QuarterStore<Quarter> quarters();
}
