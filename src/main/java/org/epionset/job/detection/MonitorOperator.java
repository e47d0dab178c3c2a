package org.epionset.job.detection;

import java.io.IOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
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
import org.apache.flink.util.function.ThrowingConsumer;
import org.epionset.avro.RejectedRecord;
import org.epionset.calibration.SeriesSettings;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.detection.TouchedSeries.Touched;
import org.epionset.job.kafka.JobLease;
import org.epionset.job.state.CalendarGuard;
import org.epionset.job.state.PlanStore;
import org.epionset.job.state.SeriesStore;
import org.epionset.job.state.TopicGuard;
import org.epionset.monitor.Deadlines;
import org.epionset.monitor.Event;
import org.epionset.monitor.MonitorOptions;
import org.epionset.monitor.SeriesMonitor;
import org.epionset.monitor.SeriesState;
import org.epionset.series.Ledger;
import org.epionset.series.Observation;
import org.epionset.series.PerSeries;
import org.epionset.wire.Envelope;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads a series' state, calls its monitor, and stores it. The first input comes by key, and the
 * second is broadcast. It is an operator and not a function because it must act just before a
 * checkpoint's barrier, and reach keys that have had no record.
 */
public final class MonitorOperator extends AbstractStreamOperator<Envelope<?>>
    implements TwoInputStreamOperator<Intake, Intake, Envelope<?>>,
        Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOGGER = LoggerFactory.getLogger(MonitorOperator.class);

  private final MonitorOptions options;
  private final KafkaSettings kafka;
  private final PerSeries<SeriesSettings> scopes;
  private final @Nullable Deployment deployment;
  private final @Nullable Instant asOf;

  private transient SeriesStore store;
  private transient PlanStore plans;
  private transient MonitorMetrics counts;
  private transient FlinkSeriesContext context;
  private transient SeriesMonitor monitor;
  private transient TouchedSeries touched;
  private transient CalibrationReminder reminder;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient @Nullable JobLease lease;
  private transient boolean restored;
  private transient boolean sharedPlanChanged;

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
    store = new SeriesStore(state.getKeyedStateStore());
    plans =
        new PlanStore(
            state.getOperatorStateStore(),
            state.getKeyedStateStore(),
            scopes,
            new Deadlines(options));
    counts = new MonitorMetrics(getMetricGroup(), state.getOperatorStateStore());
    context = new FlinkSeriesContext(plans, store, counts, this::emit);
    monitor = new SeriesMonitor(options, context);
    touched = new TouchedSeries(store, options.counting(), context);
    reminder = new CalibrationReminder();
    timers = getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this);
  }

  @Override
  public void open() throws Exception {
    tick();
    plans.migrate(
        entry -> {
          if (entry.isForManySeries()) {
            plans.takeShared(entry);
          } else if (enter(entry.owner())) {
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
      deployment.readAnnouncements(ThrowingConsumer.unchecked(this::remember));
    }
  }

  @Override
  public void processElement1(StreamRecord<Intake> element) throws Exception {
    tick();
    Intake intake = element.getValue();
    String key = (String) getCurrentKey();
    if (intake instanceof Intake.Report report) {
      observe(report, touched.findOrStart(key));
    } else if (intake instanceof Intake.Plan plan) {
      counts.addOwnPlans(plans.takeOwn(plan.entry()));
      Touched series = touched.find(key);
      if (series != null) {
        series.state.forgetPlan();
        series.planChanged = true;
      }
    } else if (intake instanceof Intake.Remove remove) {
      monitor.remove(touched.findOrStart(key).state, remove.removal());
    } else {
      reject(((Intake.Refusal) intake).record());
    }
    touched.makeRoom(this::settle);
  }

  @Override
  public void processElement2(StreamRecord<Intake> element) throws Exception {
    tick();
    if (element.getValue() instanceof Intake.Plan plan) {
      sharedPlanChanged |= plans.takeShared(plan.entry());
      counts.setSharedPlans(plans.shared().size());
    } else {
      long requestedAt = ((Intake.Reannounce) element.getValue()).requestedAt();
      forEachSeries(each -> monitor.reannounce(each.series, each.state, requestedAt));
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    context.setTime(Math.max(timer.getTimestamp(), timers.currentProcessingTime()));
    Touched series = touched.find(timer.getKey());
    if (series != null) {
      if (series.state.timer <= timer.getTimestamp()) {
        series.state.timer = SeriesState.NEVER;
      }
      monitor.attend(series.series, series.state);
      setTimer(series);
    }
    touched.makeRoom(this::settle);
  }

  /** Only a state of version 1 holds such timers, and {@link #finish} does their work. */
  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) {}

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    tick();
    if (sharedPlanChanged) {
      sharedPlanChanged = false;
      forEachSeries(each -> each.planChanged = true);
    }
    settle();
    reminder.check(counts.lackingPlans(), context.now());
  }

  @Override
  public void snapshotState(StateSnapshotContext snapshot) throws Exception {
    counts.snapshot();
  }

  /** The input has ended, or the job is being drained. */
  @Override
  public void finish() throws Exception {
    tick();
    forEachSeries(each -> monitor.finish(each.series, each.state));
    settle();
  }

  @Override
  public void close() throws Exception {
    // Flink also closes an operator that it could not set up.
    if (touched != null) {
      touched.close();
    }
    if (lease != null) {
      lease.close();
    }
    super.close();
  }

  private void observe(Intake.Report report, Touched series) {
    Observation observation = report.observation();
    SeriesMonitor.Receipt receipt = monitor.observe(series.state, observation);
    if (receipt.refusal() == null) {
      counts.observations.inc();
      counts.missing.inc(observation.isMissing() ? 1 : 0);
      counts.revisions.inc(receipt.change() == Ledger.Change.REVISED ? 1 : 0);
    } else {
      reject(report.rejected(receipt.refusal(), kafka.name(Topic.OBSERVATIONS)));
    }
    // Every other deadline is long enough to be set at the checkpoint.
    if (series.state.waiting()) {
      setTimer(series);
    }
  }

  private void remember(Event event) throws Exception {
    if (enter(event.series().key())) {
      monitor.remember(touched.findOrStart(event.series().key()).state, event.announcement());
      touched.makeRoom(this::settle);
    }
  }

  private void forEachSeries(Consumer<Touched> action) throws Exception {
    settle();
    for (String key : SeriesStore.keys(getKeyedStateBackend())) {
      setCurrentKey(key);
      action.accept(touched.findOrStart(key));
      touched.makeRoom(this::settle);
    }
  }

  private void settle() throws Exception {
    touched.drain(this::settle);
  }

  private void settle(Touched each) throws IOException {
    setCurrentKey(each.key);
    if (each.planChanged) {
      each.planChanged = false;
      monitor.attend(each.series, each.state);
    }
    monitor.report(each.series, each.state);
    setTimer(each);
    int marks = MonitorMetrics.marks(each.state);
    counts.recount(each.marks, marks);
    each.marks = marks;
    store.store(each.state);
  }

  /**
   * One timer a series, moved only to an earlier time: a timer that fires too soon sets the next.
   */
  private void setTimer(Touched each) {
    SeriesState state = each.state;
    long due = asOf != null ? SeriesState.NEVER : monitor.dueAt(each.series, state);
    if (due < state.timer) {
      if (state.timer != SeriesState.NEVER) {
        timers.deleteProcessingTimeTimer(VoidNamespace.INSTANCE, state.timer);
      }
      timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, due);
      state.timer = due;
    }
  }

  /** Makes the key the current one, if it is this subtask's. */
  private boolean enter(String key) {
    TaskInfo task = getRuntimeContext().getTaskInfo();
    boolean own =
        task.getIndexOfThisSubtask()
            == KeyGroupRangeAssignment.assignKeyToParallelOperator(
                key, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks());
    if (own) {
      setCurrentKey(key);
    }
    return own;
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

  private void tick() {
    context.setTime(asOf == null ? timers.currentProcessingTime() : asOf.toEpochMilli());
  }

  private boolean isFirstSubtask() {
    return getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
  }
}
