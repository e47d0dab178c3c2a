package org.epionset.program.job.detection;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledFuture;
import java.util.function.BiConsumer;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.BiConsumerWithException;
import org.epionset.avro.RejectedRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.JobLease;
import org.epionset.edge.kafka.Lease;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.monitor.SeriesMonitor;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.program.job.state.CalendarGuard;
import org.epionset.program.job.state.HierarchyMark;
import org.epionset.program.job.state.PlanStore;
import org.epionset.program.job.state.SeriesStore;
import org.epionset.program.job.state.TopicGuard;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads a series' state, calls its monitor, and stores it. The first input comes by key, and the
 * second is broadcast. Output is seen only at a checkpoint, so records wait in an {@link Inbox}
 * until just before the barrier, and each series is visited once for all of them. A function could
 * neither act at that moment nor reach keys that have had no record, so this is an operator.
 */
public final class MonitorOperator extends AbstractStreamOperator<Envelope<?>>
    implements TwoInputStreamOperator<MonitorInput, MonitorInput, Envelope<?>>,
        Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOGGER = LoggerFactory.getLogger(MonitorOperator.class);
  // A sweep holds up a checkpoint, and so new alarms, for at most this long.
  private static final Duration SWEEP_PER_CHECKPOINT = Duration.ofSeconds(20);
  // So many records are judged as soon as their feed pauses, while the cores would else be idle.
  static final int LARGE_DELIVERY = 50_000;
  static final Duration PAUSE = Duration.ofMillis(500);

  private final MonitorOptions options;
  private final KafkaSettings kafka;
  private final PerSeries<SeriesSettings> scopes;
  private final @Nullable Deployment deployment;
  private final @Nullable Instant asOf;
  private final long hierarchy;
  private final Clock clock;

  private transient SeriesStore store;
  private transient PlanStore plans;
  private transient MonitorMetrics counts;
  private transient FlinkSeriesContext context;
  private transient SeriesMonitor monitor;
  private transient Inbox inbox;
  private transient CalibrationReminder reminder;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient @Nullable Lease lease;
  private transient long latestTime;
  private transient boolean restored;
  private transient Sweep sweep;

  /**
   * Sets up the monitor of a job on Kafka or on a file.
   *
   * @param deployment absent where there is no Kafka
   * @param asOf for a file: the time at which the clock stands still
   */
  public MonitorOperator(
      Settings settings, @Nullable Deployment deployment, @Nullable Instant asOf) {
    options = settings.monitor();
    kafka = settings.kafka();
    scopes = settings.watches();
    this.deployment = deployment;
    this.asOf = asOf;
    clock = settings.clock();
    hierarchy = settings.hierarchy().fingerprint();
  }

  @Override
  public void initializeState(StateInitializationContext state) throws Exception {
    CalendarGuard.check(
        state.getOperatorStateStore(), scopes.shared().choice(), options.counting());
    if (deployment != null) {
      TopicGuard.check(
          state.getOperatorStateStore(), kafka, deployment.topicIds(), isFirstSubtask());
    }
    restored = state.isRestored();
    long before = HierarchyMark.replace(state.getOperatorStateStore(), hierarchy);
    sweep =
        new Sweep(
            state.getOperatorStateStore(), () -> SeriesStore.keys(getKeyedStateBackend()), clock);
    if (before != Hierarchy.NO_FINGERPRINT && before != hierarchy) {
      sweep.start();
    }
    store = new SeriesStore(state.getKeyedStateStore());
    plans =
        new PlanStore(
            state.getOperatorStateStore(),
            state.getKeyedStateStore(),
            options.planBook(scopes, PlanRecords.FORMAT));
    counts = new MonitorMetrics(getMetricGroup(), state.getOperatorStateStore());
    context = new FlinkSeriesContext(plans, store, counts, this::emit);
    monitor = new SeriesMonitor(options, context);
    inbox = new Inbox(task(), MonitorInput::key);
    reminder = new CalibrationReminder();
    timers = getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this);
  }

  @Override
  public void open() throws Exception {
    plans.migrate(
        entry -> {
          if (entry.isForManySeries()) {
            plans.takeShared(entry);
          } else if (Inbox.isOwn(entry.owner(), task())) {
            setCurrentKey(entry.owner());
            counts.addOwnPlans(plans.takeOwn(entry));
          }
        });
    counts.setSharedPlans(plans.shared().size());
    if (deployment != null && isFirstSubtask()) {
      try {
        lease = JobLease.take(kafka, getRuntimeContext().getJobInfo().getJobId().toHexString());
      } catch (JobLease.HeldException e) {
        throw new SuppressRestartsException(e);
      }
    }
    if (deployment != null && !restored) {
      deployment.readAnnouncements(BiConsumerWithException.unchecked(this::remember));
    }
  }

  @Override
  public void processElement1(StreamRecord<MonitorInput> element) throws Exception {
    if (element.getValue() instanceof MonitorInput.Refusal refusal) {
      reject(refusal.record());
    } else {
      hold(element.getValue());
    }
  }

  @Override
  public void processElement2(StreamRecord<MonitorInput> element) throws Exception {
    if (element.getValue() instanceof MonitorInput.Plan plan) {
      if (plans.takeShared(plan.entry())) {
        sweep.start();
      }
      counts.setSharedPlans(plans.shared().size());
    } else {
      sweep.reannounce(((MonitorInput.Reannounce) element.getValue()).requestedAt());
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    latestTime = Math.max(latestTime, timer.getTimestamp());
    hold(new MonitorInput.Wake(timer.getKey()));
  }

  /** Only a state of version 1 holds such timers, and {@link #finish} does their work. */
  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) {}

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    drain();
    sweep.advance(
        SWEEP_PER_CHECKPOINT, (key, reannounceAt) -> visit(key, time(), swept(reannounceAt)));
    reminder.check(counts.lackingPlans(), time());
  }

  @Override
  public void snapshotState(StateSnapshotContext snapshot) throws Exception {
    counts.snapshot();
    sweep.snapshot();
  }

  /** The input has ended, or the job is being drained. */
  @Override
  public void finish() throws Exception {
    drain();
    sweep.start();
    long now = time();
    sweep.advance(
        ChronoUnit.CENTURIES.getDuration(),
        (key, reannounceAt) -> visit(key, now, swept(reannounceAt).andThen(monitor::finish)));
  }

  @Override
  public void close() throws Exception {
    if (lease != null) {
      lease.close();
    }
    super.close();
  }

  private void hold(MonitorInput input) throws Exception {
    inbox.add(input, time());
    if (inbox.isFull()) {
      drain();
    } else if (inbox.size() == LARGE_DELIVERY) {
      awaitPause();
    }
  }

  private void awaitPause() {
    int before = inbox.size();
    ScheduledFuture<?> unused =
        getProcessingTimeService()
            .registerTimer(
                timers.currentProcessingTime() + PAUSE.toMillis(),
                time -> {
                  if (inbox.size() == before) {
                    drain();
                  } else if (inbox.size() >= LARGE_DELIVERY) {
                    awaitPause();
                  }
                });
  }

  /** The clock stands still meanwhile, since a wait must not run out while nothing is read. */
  private void drain() throws Exception {
    long now = time();
    inbox.drain((key, arrivals) -> visit(key, now, (series, state) -> take(arrivals, state)));
  }

  /** Plans go first, so that no count raises an event that a plan in hand would retract. */
  private void take(List<Inbox.Arrival> arrivals, SeriesState state) {
    for (Inbox.Arrival arrival : arrivals) {
      if (arrival.input() instanceof MonitorInput.Plan plan) {
        counts.addOwnPlans(plans.takeOwn(plan.entry()));
      }
    }
    for (Inbox.Arrival arrival : arrivals) {
      context.setTime(arrival.time());
      if (arrival.input() instanceof MonitorInput.Report report) {
        observe(report, state);
      } else if (arrival.input() instanceof MonitorInput.Area area) {
        monitor.observe(state, area.update());
      } else if (arrival.input() instanceof MonitorInput.Remove remove) {
        monitor.remove(state, remove.removal());
      }
    }
  }

  private void observe(MonitorInput.Report report, SeriesState state) {
    Observation observation = report.observation();
    SeriesMonitor.Receipt receipt = monitor.observe(state, observation);
    if (receipt.refusal() == null) {
      counts.observations.inc();
      counts.missing.inc(observation.isMissing() ? 1 : 0);
      counts.revisions.inc(receipt.change() == Ledger.Change.REVISED ? 1 : 0);
    } else {
      reject(report.rejected(receipt.refusal(), kafka.name(Topic.OBSERVATIONS)));
    }
  }

  private void remember(SeriesId series, Announcement announced) throws Exception {
    if (Inbox.isOwn(series.key(), task())) {
      visit(series.key(), time(), (id, state) -> monitor.remember(state, announced));
    }
  }

  /** By a barrier, the area stage has said all that follows from a new hierarchy. */
  private BiConsumer<SeriesId, SeriesState> swept(@Nullable Long reannounceAt) {
    return (series, state) -> {
      monitor.leaveOldAreas(series, state, hierarchy);
      if (reannounceAt != null) {
        monitor.reannounce(series, state, reannounceAt);
      }
    };
  }

  /**
   * After the action, does whatever is due for the series, and emits its status if that is owed.
   */
  private void visit(String key, long now, BiConsumer<SeriesId, SeriesState> action)
      throws Exception {
    // Flink ends a task by an interrupt, and ends its whole process if that goes unheeded.
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    setCurrentKey(key);
    context.setTime(now);
    SeriesId series = SeriesId.fromKey(key);
    SeriesState state = store.load(key, options.counting(), context);
    boolean hadReports = state.hasReports();
    Set<String> gauges = state.gauges();
    action.accept(series, state);
    context.setTime(now);
    monitor.attend(series, state);
    monitor.report(series, state);
    setTimer(series, state, now);
    counts.recount(hadReports, gauges, state);
    store.store(state);
  }

  /**
   * A series has one timer. It is only ever moved to an earlier time: one that fires too soon does
   * no harm, and then sets the next.
   */
  private void setTimer(SeriesId series, SeriesState state, long now) {
    Long due = asOf != null ? null : monitor.dueAt(series, state);
    Long timer = state.timer();
    if (timer == null || timer <= now || (due != null && due < timer)) {
      if (timer != null) {
        timers.deleteProcessingTimeTimer(VoidNamespace.INSTANCE, timer);
      }
      if (due != null) {
        timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, due);
      }
      state.setTimer(due);
    }
  }

  private void reject(RejectedRecord record) {
    if (record.getTopic().equals(kafka.name(Topic.TABLES))) {
      counts.rejectedTables.inc();
      LOGGER.error(
          "Refused the table at {}/{}/{}: {}",
          record.getTopic(),
          record.getPartition(),
          record.getOffset(),
          record.getReason());
    }
    counts.rejections.inc();
    emit(Envelope.of(record));
  }

  private void emit(Envelope<?> record) {
    output.collect(new StreamRecord<>(record));
  }

  /** The system's clock may be set back, and a timer that has fired must stay in the past. */
  private long time() {
    latestTime = Math.max(latestTime, timers.currentProcessingTime());
    return asOf == null ? latestTime : asOf.toEpochMilli();
  }

  private TaskInfo task() {
    return getRuntimeContext().getTaskInfo();
  }

  private boolean isFirstSubtask() {
    return task().getIndexOfThisSubtask() == 0;
  }
}
