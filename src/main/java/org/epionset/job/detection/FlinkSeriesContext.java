package org.epionset.job.detection;

import java.util.function.Consumer;
import org.epionset.calibration.SeriesPlan;
import org.epionset.job.state.PlanStore;
import org.epionset.job.state.SeriesStore;
import org.epionset.monitor.Event;
import org.epionset.monitor.Quarter;
import org.epionset.monitor.SeriesContext;
import org.epionset.monitor.Status;
import org.epionset.series.LedgerPage;
import org.epionset.series.QuarterStore;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.Records;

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
    (event.announcement().standing() ? metrics.events : metrics.retractions).inc();
    metrics.waveEvents.inc(
        event.announcement().standing() && event.announcement().kind().isOfWave() ? 1 : 0);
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
  public QuarterStore<Quarter> quarters() {
    return store.quarters();
  }
}
