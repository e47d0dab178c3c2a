package org.epionset.job.detection;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.avro.RejectedRecord;
import org.epionset.calibration.SeriesSettings;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.state.CalendarGuard;
import org.epionset.job.state.PlanStore;
import org.epionset.job.state.SeriesStore;
import org.epionset.monitor.Deadlines;
import org.epionset.monitor.MonitorOptions;
import org.epionset.monitor.SeriesMonitor;
import org.epionset.monitor.SeriesState;
import org.epionset.series.Ledger;
import org.epionset.series.Observation;
import org.epionset.series.PerSeries;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.Records;
import org.jspecify.annotations.Nullable;

/**
 * Loads a series' state, calls its monitor, and stores it. A table comes by broadcast and a wake-up
 * for its series by key, so that no table costs a visit to every key.
 */
public final class MonitorFunction
    extends KeyedBroadcastProcessFunction<String, Intake, TableUpdate, Envelope<?>>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  // Event time is not used, so it passes this point only when the input ends.
  private static final long END_OF_INPUT = Long.MAX_VALUE;
  private static final long TABLE_RETRY_MILLIS = 250;

  private final MonitorOptions options;
  private final String topic;
  private final PerSeries<SeriesSettings> scopes;
  private final @Nullable Instant asOf;

  private transient SeriesStore series;

  // Wake-ups that overtook their table: the offset awaited in each partition of the tables topic.
  private transient MapState<Integer, Long> awaited;
  private transient PlanStore tables;
  private transient MonitorMetrics metrics;
  private transient FlinkSeriesContext seriesContext;
  private transient SeriesMonitor monitor;

  /** With asOf, for a file: the clock stands still then, and only the last status is emitted. */
  public MonitorFunction(Settings settings, @Nullable Instant asOf) {
    options = settings.monitor();
    topic = settings.kafka().name(Topic.OBSERVATIONS);
    scopes = settings.watches();
    this.asOf = asOf;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    CalendarGuard.check(
        context.getOperatorStateStore(), scopes.shared().choice(), options.counting());
    var keyed = context.getKeyedStateStore();
    series = new SeriesStore(keyed);
    awaited =
        keyed.getMapState(
            new MapStateDescriptor<>(
                "awaited-tables", IntSerializer.INSTANCE, LongSerializer.INSTANCE));

    tables = new PlanStore(context.getOperatorStateStore(), new Deadlines(options));
    metrics =
        new MonitorMetrics(
            getRuntimeContext().getMetricGroup(), context.getOperatorStateStore(), tables);
    seriesContext = new FlinkSeriesContext(tables, scopes, series, metrics);
    monitor = new SeriesMonitor(options, seriesContext);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    tables.save();
    metrics.snapshot();
  }

  @Override
  public void processElement(Intake intake, ReadOnlyContext context, Collector<Envelope<?>> out)
      throws Exception {
    enter(out, context.currentProcessingTime());
    if (intake instanceof Intake.Report report) {
      observe(report, context.timerService(), out);
    } else if (intake instanceof Intake.Wake wake) {
      if (tables.hasTaken(wake.partition(), wake.offset())) {
        attend(wake.key(), context.timerService());
      } else if (asOf == null) {
        awaited.put(wake.partition(), wake.offset());
        retryLater(context.timerService());
      }
    } else {
      reject(((Intake.Refusal) intake).record(), out);
    }
  }

  @Override
  public void processBroadcastElement(
      TableUpdate update, Context context, Collector<Envelope<?>> out) throws Exception {
    enter(out, context.currentProcessingTime());
    if (update instanceof TableUpdate.Change change) {
      if (change instanceof TableUpdate.Assign assign) {
        tables.assign(assign.key(), assign.season(), assign.content().array(), assign.writtenAt());
      } else if (change instanceof TableUpdate.Delay delay) {
        tables.assignDelay(delay.owner(), delay.record().array());
      } else {
        tables.remove(((TableUpdate.Remove) change).key());
      }
      tables.markTaken(change.partition(), change.offset());
      if (change.isForManySeries()) {
        series.forEach(context, key -> attend(key, null));
      }
    } else if (update instanceof TableUpdate.Waves waves) {
      if (tables.assignWaves(waves.record().array())) {
        series.forEach(context, key -> attend(key, null));
      }
    } else if (update instanceof TableUpdate.Reannounce request) {
      series.forEach(
          context,
          key ->
              change(
                  key,
                  load(key),
                  null,
                  state ->
                      monitor.reannounce(SeriesId.fromKey(key), state, request.requestedAt())));
    } else if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
      metrics.rejectedTables.inc();
      reject(((TableUpdate.Unreadable) update).record(), out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Envelope<?>> out)
      throws Exception {
    String key = context.getCurrentKey();
    long now = context.currentProcessingTime();
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      seriesContext.enter(out, asOf == null ? now : asOf.toEpochMilli(), true);
      change(key, load(key), null, state -> monitor.finish(SeriesId.fromKey(key), state));
      return;
    }
    enter(out, Math.max(time, now));
    for (Iterator<Map.Entry<Integer, Long>> places = awaited.iterator(); places.hasNext(); ) {
      Map.Entry<Integer, Long> place = places.next();
      if (tables.hasTaken(place.getKey(), place.getValue())) {
        places.remove();
      } else {
        retryLater(context.timerService());
      }
    }
    if (awaited.isEmpty()) {
      awaited.clear();
    }
    change(
        key,
        load(key),
        context.timerService(),
        state -> {
          state.timer = state.timer <= time ? SeriesState.NEVER : state.timer;
          monitor.attend(SeriesId.fromKey(key), state);
        });
  }

  private void enter(Collector<Envelope<?>> out, long now) {
    seriesContext.enter(out, asOf == null ? now : asOf.toEpochMilli(), asOf == null);
  }

  private void observe(Intake.Report report, TimerService timers, Collector<Envelope<?>> out)
      throws Exception {
    Observation observation = report.observation();
    String key = report.key();
    SeriesState known = load(key);
    if (known == null) {
      known = new SeriesState();

      timers.registerEventTimeTimer(END_OF_INPUT);
    }
    change(
        key,
        known,
        timers,
        state -> {
          SeriesMonitor.Receipt receipt = monitor.observe(state, observation);
          if (receipt.refusal() == null) {
            metrics.observations.inc();
            metrics.missing.inc(observation.isMissing() ? 1 : 0);
            metrics.revisions.inc(receipt.change() == Ledger.Change.REVISED ? 1 : 0);
          } else {
            byte[] json =
                RecordWriter.json(Envelope.of(Records.of(observation, null)))
                    .getBytes(StandardCharsets.UTF_8);
            reject(
                Records.rejected(
                    receipt.refusal(),
                    topic,
                    report.partition(),
                    observation.offset(),
                    key.getBytes(StandardCharsets.UTF_8),
                    json),
                out);
          }
        });
  }

  private @Nullable SeriesState load(String key) throws Exception {
    return series.load(key, options.counting(), seriesContext);
  }

  private void attend(String key, @Nullable TimerService timers) throws Exception {
    change(key, load(key), timers, state -> monitor.attend(SeriesId.fromKey(key), state));
  }

  /**
   * One timer a series, moved only to an earlier time: a timer that fires too soon sets the next.
   */
  private void change(
      String key,
      @Nullable SeriesState state,
      @Nullable TimerService timers,
      Consumer<SeriesState> action)
      throws Exception {
    if (state == null) {
      return;
    }
    metrics.count(state, -1);
    action.accept(state);
    metrics.count(state, 1);
    long due =
        timers == null || asOf != null
            ? SeriesState.NEVER
            : monitor.dueAt(SeriesId.fromKey(key), state);
    if (timers != null && due < state.timer) {
      if (state.timer != SeriesState.NEVER) {
        timers.deleteProcessingTimeTimer(state.timer);
      }
      timers.registerProcessingTimeTimer(due);
      state.timer = due;
    }
    series.store(key, state);
  }

  private void reject(RejectedRecord record, Collector<Envelope<?>> out) {
    metrics.rejections.inc();
    out.collect(Envelope.of(record));
  }

  private static void retryLater(TimerService timers) {
    timers.registerProcessingTimeTimer(
        (timers.currentProcessingTime() / TABLE_RETRY_MILLIS + 1) * TABLE_RETRY_MILLIS);
  }
}
