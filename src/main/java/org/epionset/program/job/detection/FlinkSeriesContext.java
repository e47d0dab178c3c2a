package org.epionset.program.job.detection;

import java.util.function.Consumer;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.Records;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Event;
import org.epionset.program.job.state.PlanStore;
import org.epionset.program.job.state.SeriesStore;

/** The monitor's context in Flink: the state of the current key, and the operator's output. */
final class FlinkSeriesContext implements SeriesContext {
  private final PlanStore plans;
  private final SeriesStore store;
  private final MonitorMetrics metrics;
  private final Consumer<Envelope<?>> out;
  private long now;

  FlinkSeriesContext(
      PlanStore plans, SeriesStore store, MonitorMetrics metrics, Consumer<Envelope<?>> out) {
    this.plans = plans;
    this.store = store;
    this.metrics = metrics;
    this.out = out;
  }

  void setTime(long now) {
    this.now = now;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public SeriesPlan plan(SeriesId series, long firstReportedAt) {
    return plans.plan(series, firstReportedAt);
  }

  @Override
  public void emit(Event event) {
    metrics.count(event.announcement());
    out.accept(Records.of(event));
  }

  @Override
  public void emit(Status status) {
    out.accept(Records.of(status));
  }

  @Override
  public void emitRemoval(SeriesId series) {
    out.accept(Records.removedStatus(series));
  }

  @Override
  public QuarterStore<LedgerPage> pages() {
    return store.pages();
  }

  @Override
  public QuarterStore<AreaPage> areaPages() {
    return store.areaPages();
  }

  @Override
  public QuarterStore<Quarter> quarters() {
    return store.quarters();
  }
}
