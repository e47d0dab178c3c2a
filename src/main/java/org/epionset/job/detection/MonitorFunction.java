package org.epionset.job.detection;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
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
import org.epionset.BadInputException;
import org.epionset.avro.RejectedRecord;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonCounts.Change;
import org.epionset.feed.SeriesId;
import org.epionset.job.state.CalendarGuard;
import org.epionset.job.state.SeriesStore;
import org.epionset.job.state.StateFormat;
import org.epionset.job.state.TableStore;
import org.epionset.monitor.Deadlines;
import org.epionset.monitor.MonitorOptions;
import org.epionset.monitor.SeriesMonitor;
import org.epionset.monitor.SeriesState;
import org.epionset.settings.Settings;
import org.epionset.settings.Topic;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.Records;
import org.epionset.wire.TableKey;
import org.jspecify.annotations.Nullable;

/**
 * Loads a series' state, calls its monitor, and stores it. A table comes by broadcast and a wake-up
 * for its series by key, so that no table costs a visit to every key.
 */
public final class MonitorFunction
    extends KeyedBroadcastProcessFunction<String, Intake, TableUpdate, SpecificRecordBase>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  // Event time is not used, so it passes this point only when the input ends.
  private static final long END_OF_INPUT = Long.MAX_VALUE;
  private static final long TABLE_RETRY_MILLIS = 250;

  private final MonitorOptions options;
  private final String topic;
  private final Set<String> namedRegions;
  private final @Nullable Instant asOf;

  private transient SeriesStore series;

  // Wake-ups that overtook their table: the offset awaited in each partition of the tables topic.
  private transient MapState<Integer, Long> awaited;
  private transient TableStore tables;
  private transient MonitorMetrics metrics;
  private transient FlinkSurroundings surroundings;
  private transient SeriesMonitor monitor;

  /** With asOf, for a file: the clock stands still then, and only the last status is emitted. */
  public MonitorFunction(Settings settings, @Nullable Instant asOf) {
    options = settings.monitor();
    topic = settings.kafka().name(Topic.OBSERVATIONS);
    namedRegions = Set.copyOf(settings.fit().namedRegions());
    this.asOf = asOf;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    CalendarGuard.check(context.getOperatorStateStore(), options);
    var keyed = context.getKeyedStateStore();
    series = new SeriesStore(keyed);
    awaited =
        keyed.getMapState(
            new MapStateDescriptor<>(
                "awaited-tables", IntSerializer.INSTANCE, LongSerializer.INSTANCE));
    var past =
        keyed.getMapState(
            new MapStateDescriptor<>(
                "past-seasons",
                IntSerializer.INSTANCE,
                new StateFormat.PastSeason().restoreSerializer()));
    tables = new TableStore(context.getOperatorStateStore(), new Deadlines(options));
    metrics =
        new MonitorMetrics(
            getRuntimeContext().getMetricGroup(), context.getOperatorStateStore(), tables);
    surroundings = new FlinkSurroundings(tables, namedRegions, past, metrics);
    monitor = new SeriesMonitor(options, surroundings);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    tables.save();
    metrics.snapshot();
  }

  @Override
  public void processElement(
      Intake intake, ReadOnlyContext context, Collector<SpecificRecordBase> out) throws Exception {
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
      TableUpdate update, Context context, Collector<SpecificRecordBase> out) throws Exception {
    enter(out, context.currentProcessingTime());
    if (update instanceof TableUpdate.Change change) {
      if (change instanceof TableUpdate.Assign assign) {
        tables.assign(assign.key(), assign.season(), assign.content().array(), assign.writtenAt());
      } else {
        tables.remove(change.key());
      }
      tables.markTaken(change.partition(), change.offset());
      if (change.key().owner().equals(TableKey.ALL_SERIES)) {
        context.applyToKeyedState(series.descriptor(), (key, unused) -> attend(key, null));
      }
    } else if (update instanceof TableUpdate.Reannounce request) {
      context.applyToKeyedState(
          series.descriptor(),
          (key, unused) ->
              change(
                  key,
                  series.load(key),
                  null,
                  state ->
                      monitor.reannounce(SeriesId.fromKey(key), state, request.requestedAt())));
    } else if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
      metrics.rejectedTables.inc();
      reject(((TableUpdate.Unreadable) update).record(), out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<SpecificRecordBase> out)
      throws Exception {
    String key = context.getCurrentKey();
    long now = context.currentProcessingTime();
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      surroundings.enter(out, asOf == null ? now : asOf.toEpochMilli(), true);
      change(key, series.load(key), null, state -> monitor.finish(SeriesId.fromKey(key), state));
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
        series.load(key),
        context.timerService(),
        state -> {
          state.timer = state.timer <= time ? SeriesState.NEVER : state.timer;
          monitor.attend(SeriesId.fromKey(key), state);
        });
  }

  private void enter(Collector<SpecificRecordBase> out, long now) {
    surroundings.enter(out, asOf == null ? now : asOf.toEpochMilli(), asOf == null);
  }

  private void observe(Intake.Report report, TimerService timers, Collector<SpecificRecordBase> out)
      throws Exception {
    Observation observation = report.observation();
    String key = report.key();
    SeriesState known = series.load(key);
    if (known == null) {
      known = monitor.open(observation);
      metrics.addSeries();
      timers.registerEventTimeTimer(END_OF_INPUT);
    }
    try {
      change(
          key,
          known,
          timers,
          state ->
              metrics.revisions.inc(monitor.observe(state, observation) == Change.REVISED ? 1 : 0));
      metrics.observations.inc();
      metrics.missing.inc(observation.isMissing() ? 1 : 0);
    } catch (BadInputException e) {
      byte[] json =
          RecordWriter.json(Records.of(observation, null)).getBytes(StandardCharsets.UTF_8);
      reject(
          Records.rejected(
              e,
              topic,
              report.partition(),
              observation.offset(),
              key.getBytes(StandardCharsets.UTF_8),
              json),
          out);
    }
  }

  private void attend(String key, @Nullable TimerService timers) throws Exception {
    change(key, series.load(key), timers, state -> monitor.attend(SeriesId.fromKey(key), state));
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
    boolean silent = state.silent();
    boolean uncalibrated = state.uncalibrated();
    action.accept(state);
    metrics.moved(silent, uncalibrated, state);
    long due = timers == null || asOf != null ? SeriesState.NEVER : monitor.dueAt(state);
    if (timers != null && due < state.timer) {
      if (state.timer != SeriesState.NEVER) {
        timers.deleteProcessingTimeTimer(state.timer);
      }
      timers.registerProcessingTimeTimer(due);
      state.timer = due;
    }
    series.store(key, state);
  }

  private void reject(RejectedRecord record, Collector<SpecificRecordBase> out) {
    metrics.rejections.inc();
    out.collect(record);
  }

  private static void retryLater(TimerService timers) {
    timers.registerProcessingTimeTimer(
        (timers.currentProcessingTime() / TABLE_RETRY_MILLIS + 1) * TABLE_RETRY_MILLIS);
  }
}
