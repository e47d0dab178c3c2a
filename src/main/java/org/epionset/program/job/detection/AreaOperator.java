package org.epionset.program.job.detection;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.ThrowingConsumer;
import org.epionset.edge.config.AreaSettings;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.ObservationReader;
import org.epionset.engine.area.Areas;
import org.epionset.engine.monitor.FamilyState;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.epionset.program.job.state.FamilyStore;
import org.epionset.program.job.state.HierarchyMark;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The area stage, keyed by family. It files the members' reports and holds them until their areas
 * are summed. Then it sends the monitor the sums and rests that have changed, and after them the
 * reports. Its ledgers only repeat the observation topic, so under a new hierarchy it reads that
 * topic again.
 */
final class AreaOperator extends AbstractStreamOperator<MonitorInput>
    implements OneInputStreamOperator<MonitorInput, MonitorInput>,
        Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOGGER = LoggerFactory.getLogger(AreaOperator.class);
  private static final MonitorInput.Packing PACKING = new MonitorInput.Packing();

  /** What a visit does with a family's reports. */
  private enum Turn {
    /** They are passed on when that is due. */
    WAIT,
    /** They are only filed, since the source delivers them too, or has already. */
    REREAD,
    /** Nothing waits any longer. */
    RELEASE
  }

  private final MonitorOptions options;
  private final AreaSettings settings;
  private final FamilyKey familyKey;
  private final FeedConventions conventions;
  private final @Nullable KafkaSettings kafka;
  private final Clock clock;

  private transient FamilyStore store;
  private transient Areas areas;
  private transient Inbox inbox;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient long latestTime;
  private transient boolean hierarchyChanged;
  private transient boolean restored;

  /** A job on a file has no topic to read again. */
  AreaOperator(Settings all, boolean onKafka) {
    options = all.monitor();
    settings = all.areas();
    familyKey = new FamilyKey(all.hierarchy());
    conventions = all.conventions();
    kafka = onKafka ? all.kafka() : null;
    clock = all.clock();
  }

  @Override
  public void initializeState(StateInitializationContext state) throws Exception {
    long fingerprint = settings.hierarchy().fingerprint();
    restored = state.isRestored();
    hierarchyChanged =
        HierarchyMark.replace(state.getOperatorStateStore(), fingerprint) != fingerprint;
    store = new FamilyStore(state.getKeyedStateStore(), options.counting());
    areas = new Areas(settings.hierarchy(), options.counting(), store);
    inbox = new Inbox(getRuntimeContext().getTaskInfo(), familyKey::getKey);
    timers = getInternalTimerService("waits", VoidNamespaceSerializer.INSTANCE, this);
  }

  /** No checkpoint begins before this returns, so a long topic cannot time one out. */
  @Override
  public void open() throws Exception {
    if (!hierarchyChanged) {
      return;
    }
    List<byte[]> held = new ArrayList<>();
    for (String key : FamilyStore.keys(getKeyedStateBackend())) {
      setCurrentKey(key);
      store.takeHeld(held::add);
      store.clear();
    }
    if (kafka != null && !settings.hierarchy().isEmpty()) {
      if (restored) {
        LOGGER.info("Summing the areas anew from {}.", kafka.name(Topic.OBSERVATIONS));
      }
      new ObservationReader(conventions, kafka, clock)
          .readLast(Long.MAX_VALUE, ThrowingConsumer.unchecked(this::reread));
      drain(Turn.REREAD);
      finish();
    }
    held.forEach(this::passOn);
  }

  @Override
  public void processElement(StreamRecord<MonitorInput> element) throws Exception {
    add(element.getValue(), Turn.WAIT);
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    latestTime = Math.max(latestTime, timer.getTimestamp());
    add(new MonitorInput.Wake(timer.getKey()), Turn.WAIT);
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) {}

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    drain(Turn.WAIT);
  }

  @Override
  public void finish() throws Exception {
    drain(Turn.WAIT);
    for (String key : FamilyStore.keys(getKeyedStateBackend())) {
      visit(key, List.of(), Turn.RELEASE, time());
    }
  }

  private void reread(Submission submission) throws Exception {
    MonitorInput input = MonitorInput.of(submission, 0);
    if (settings.hierarchy().covers(submission.series())
        && Inbox.isOwn(familyKey.getKey(input), getRuntimeContext().getTaskInfo())) {
      add(input, Turn.REREAD);
    }
  }

  private void add(MonitorInput input, Turn turn) throws Exception {
    inbox.add(input, time());
    if (inbox.isFull()) {
      drain(turn);
    }
  }

  private void drain(Turn turn) throws Exception {
    long now = time();
    inbox.drain((key, arrivals) -> visit(key, arrivals, turn, now));
  }

  private void visit(String key, List<Inbox.Arrival> arrivals, Turn turn, long now)
      throws Exception {
    // Flink ends a task by an interrupt, and ends its whole process if that goes unheeded.
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    setCurrentKey(key);
    FamilyState state = store.load();
    Map<SeriesId, Integer> stale = new HashMap<>();
    PackedBytes reports = new PackedBytes(0);
    for (Inbox.Arrival arrival : arrivals) {
      Submission submission = arrival.input().submission();
      if (submission != null) {
        int staleFrom =
            state.file(
                submission,
                areas,
                store.ledger(submission.series()),
                options.counting(),
                arrival.time());
        if (staleFrom != Areas.UNCHANGED) {
          stale.merge(submission.series(), staleFrom, Math::min);
        }
        if (turn != Turn.REREAD) {
          PACKING.write(arrival.input(), reports);
        }
      }
    }
    state.noteHeld(reports.length());
    long due = state.dueAt(options, settings.longestWait());
    boolean waits = turn == Turn.REREAD || (turn == Turn.WAIT && due > now);
    if (waits) {
      store.hold(stale, reports.toArray());
    } else {
      release(state, stale, now);
      passOn(reports.toArray());
    }
    setTimer(state, waits && turn == Turn.WAIT ? due : null);
    store.store(state);
  }

  private void release(FamilyState state, Map<SeriesId, Integer> stale, long now) throws Exception {
    store.takeStale((series, quarter) -> stale.merge(series, quarter, Math::min));
    areas
        .settle(stale, state.firstKept())
        .forEach(update -> output.collect(new StreamRecord<>(new MonitorInput.Area(update))));
    store.takeHeld(this::passOn);
    if (state.release(options, now)) {
      store.dropQuartersBefore(state.firstKept() - Ledger.FURTHEST_REACH);
    }
  }

  private void passOn(byte[] reports) {
    for (PackedBytes.Reader in = PackedBytes.Reader.of(reports); in.hasMore(); ) {
      output.collect(new StreamRecord<>(PACKING.read(in)));
    }
  }

  private void setTimer(FamilyState state, @Nullable Long due) {
    Long before = state.replaceTimer(due);
    if (before != null) {
      timers.deleteProcessingTimeTimer(VoidNamespace.INSTANCE, before);
    }
    if (due != null) {
      timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, due);
    }
  }

  /** The system's clock may be set back, and a timer that has fired must stay in the past. */
  private long time() {
    latestTime = Math.max(latestTime, timers.currentProcessingTime());
    return latestTime;
  }
}
