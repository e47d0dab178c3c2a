package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.wire.Records;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.edge.wire.StoredState;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Event;

/** One series' monitor with a clock to turn. State goes through its stored form at every call. */
public final class MonitoredSeries implements SeriesContext {
  public static final SeriesId SERIES = SeriesId.of("A");

  final List<Event> events = new ArrayList<>();
  final List<Status> statuses = new ArrayList<>();
  final List<String> refusals = new ArrayList<>();
  final Stored<LedgerPage> pages =
      new Stored<>(LedgerPage::writeTo, bytes -> LedgerPage.readFrom(PackedBytes.Reader.of(bytes)));
  final Stored<AreaPage> areaPages =
      new Stored<>(AreaPage::writeTo, bytes -> AreaPage.readFrom(PackedBytes.Reader.of(bytes)));
  final Stored<Quarter> quarters = new Stored<>(StoredState::write, StoredState::quarter);

  final Stored<SeriesState> head = new Stored<>(StoredState::write, StoredState::series);
  private final SeriesId series;
  private final SeriesMonitor monitor;
  private SeriesPlan plan;
  private long now;

  /** Keeps bytes, and counts its reads. */
  static final class Stored<V> implements QuarterStore<V> {
    final Map<Integer, byte[]> values = new HashMap<>();
    int reads;
    private final BiConsumer<V, PackedBytes> writer;
    private final Function<byte[], V> reader;

    Stored(BiConsumer<V, PackedBytes> writer, Function<byte[], V> reader) {
      this.writer = writer;
      this.reader = reader;
    }

    @Override
    public V get(int quarter) {
      reads++;
      return values.containsKey(quarter) ? reader.apply(values.get(quarter)) : null;
    }

    @Override
    public void put(int quarter, V value) {
      PackedBytes out = new PackedBytes(0);
      writer.accept(value, out);
      values.put(quarter, out.toArray());
    }

    @Override
    public void remove(int quarter) {
      values.remove(quarter);
    }
  }

  public MonitoredSeries(MonitorOptions options, String today, SeriesPlan plan) {
    this(SERIES, options, today, plan);
  }

  MonitoredSeries(SeriesId series, MonitorOptions options, String today, SeriesPlan plan) {
    this.series = series;
    monitor = new SeriesMonitor(options, this);
    now = Instant.parse(today + "T12:00:00Z").toEpochMilli();
    this.plan = plan;
    head.put(0, new SeriesState());
  }

  public void send(Observation observation) {
    change(
        state ->
            Optional.ofNullable(monitor.observe(state, observation).refusal())
                .ifPresent(refusals::add));
  }

  public void send(AreaUpdate update) {
    change(state -> monitor.observe(state, update));
  }

  void remove(long version) {
    change(state -> monitor.remove(state, new Removal(series, version)));
  }

  void remember(Event event) {
    change(state -> monitor.remember(state, event.announcement()));
  }

  void send(List<Observation> observations) {
    observations.forEach(this::send);
  }

  /** Attends to the series whenever it asks, and at no other time. */
  public void pass(Duration time) {
    long end = now + time.toMillis();
    for (Long due = dueAt(); due != null && due <= end; due = dueAt()) {
      now = Math.max(now, due);
      change(state -> monitor.attend(series, state));
    }
    now = end;
  }

  private Long dueAt() {
    return monitor.dueAt(series, head.get(0));
  }

  public void settle() {
    pass(Duration.ofMinutes(1));
  }

  void use(SeriesPlan other) {
    plan = other;
    change(state -> monitor.attend(series, state));
  }

  /** Each as "ONSET 2024-W50". */
  List<String> standing() {
    return named(
        StandingEvents.of(events.stream().map(event -> Records.of(event).record()).toList()));
  }

  List<String> emitted() {
    return named(events.stream().map(event -> Records.of(event).record()).toList());
  }

  /**
   * From one opening event to the next, a watch's standing events share an id that no others have.
   */
  void assertEachEpisodeHasOneSignal() {
    Set<Object> all = new HashSet<>();
    Map<WatchType, Object> open = new HashMap<>();
    for (Event event : StandingEvents.of(events, each -> Records.of(each).record())) {
      Announcement announced = event.announcement();
      if (announced.kind() == announced.type().opening()) {
        assertThat(all.add(announced.signal()))
            .as("%s opens a signal of its own", announced)
            .isTrue();
        open.put(announced.type(), announced.signal());
      }
      assertThat(announced.signal()).isNotNull().isEqualTo(open.get(announced.type()));
    }
  }

  Status.State shown() {
    return statuses.get(statuses.size() - 1).state();
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public SeriesPlan plan(SeriesId series, long firstReportedAt) {
    return plan;
  }

  @Override
  public void emit(Event event) {
    events.add(event);
  }

  @Override
  public void emit(Status status) {
    statuses.add(status);
  }

  @Override
  public void emitRemoval(SeriesId series) {
    statuses.clear();
  }

  @Override
  public QuarterStore<LedgerPage> pages() {
    return pages;
  }

  @Override
  public QuarterStore<AreaPage> areaPages() {
    return areaPages;
  }

  @Override
  public QuarterStore<Quarter> quarters() {
    return quarters;
  }

  static List<String> named(List<AlarmRecord> records) {
    return records.stream().map(event -> event.getEvent() + " " + event.getPeriod()).toList();
  }

  private void change(Consumer<SeriesState> action) {
    SeriesState state = head.get(0);
    action.accept(state);
    monitor.report(series, state);
    head.put(0, state);
  }
}
