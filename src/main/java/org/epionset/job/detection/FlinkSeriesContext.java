package org.epionset.job.detection;

import java.util.Objects;
import org.apache.flink.util.Collector;
import org.epionset.calibration.SeriesPlan;
import org.epionset.calibration.SeriesSettings;
import org.epionset.job.state.PlanStore;
import org.epionset.job.state.SeriesStore;
import org.epionset.monitor.Event;
import org.epionset.monitor.Quarter;
import org.epionset.monitor.SeriesContext;
import org.epionset.monitor.Status;
import org.epionset.series.LedgerPage;
import org.epionset.series.PerSeries;
import org.epionset.series.QuarterStore;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.Records;
import org.jspecify.annotations.Nullable;

/** The monitor's context in Flink: state of the current key, and the current call's output. */
final class FlinkSeriesContext implements SeriesContext {
  private final PlanStore plans;
  private final PerSeries<SeriesSettings> scopes;
  private final SeriesStore store;
  private final MonitorMetrics metrics;

  private @Nullable Collector<Envelope<?>> out;
  private long now;
  private boolean withStatus;

  FlinkSeriesContext(
      PlanStore plans,
      PerSeries<SeriesSettings> scopes,
      SeriesStore store,
      MonitorMetrics metrics) {
    this.plans = plans;
    this.scopes = scopes;
    this.store = store;
    this.metrics = metrics;
  }

  void enter(Collector<Envelope<?>> out, long now, boolean withStatus) {
    this.out = out;
    this.now = now;
    this.withStatus = withStatus;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public SeriesPlan plan(SeriesId series, long firstReportedAt) {
    // A region with settings of its own waits for its own plan, which may follow the general one.
    SeriesId scope = scopes.scopeOf(series);
    return plans.plan(
        series, scope.region().isEmpty() ? scope : series, scopes.of(series), firstReportedAt);
  }

  @Override
  public long planChanges() {
    return plans.changes();
  }

  @Override
  public void emit(Event event) {
    (event.announcement().standing() ? metrics.events : metrics.retractions).inc();
    metrics.waveEvents.inc(
        event.announcement().standing() && event.announcement().kind().isOfWave() ? 1 : 0);
    Objects.requireNonNull(out).collect(Records.of(event));
  }

  @Override
  public void emit(Status status) {
    if (withStatus) {
      Objects.requireNonNull(out).collect(Records.of(status));
    }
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
