package org.epionset.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epionset.calendar.Season;
import org.epionset.feed.Observation;
import org.epionset.feed.PackedBytes;
import org.epionset.feed.SeriesId;
import org.epionset.wire.Records;
import org.epionset.wire.StandingEvents;

/** One series' monitor with a clock to turn. State goes through its stored form at every call. */
final class MonitoredSeries implements Surroundings {
  static final SeriesId SERIES = SeriesId.of("A");

  final List<Event> events = new ArrayList<>();
  final List<Status> statuses = new ArrayList<>();

  private final SeriesMonitor monitor;
  private final Map<Integer, PackedBytes> past = new HashMap<>();
  private Function<Season, NamedTable> tables;
  private PackedBytes stored;
  private long now;

  MonitoredSeries(MonitorOptions options, String today, Function<Season, NamedTable> tables) {
    monitor = new SeriesMonitor(options, this);
    now = Instant.parse(today + "T12:00:00Z").toEpochMilli();
    this.tables = tables;
  }

  void send(Observation observation) {
    SeriesState state =
        stored == null ? monitor.open(observation) : SeriesState.readFrom(stored.reader());
    monitor.observe(state, observation);
    store(state);
  }

  void send(List<Observation> observations) {
    observations.forEach(this::send);
  }

  /** Attends to the series whenever it asks, and at no other time. */
  void pass(Duration time) {
    long end = now + time.toMillis();
    for (SeriesState state = state(); monitor.dueAt(state) <= end; state = state()) {
      now = Math.max(now, monitor.dueAt(state));
      monitor.attend(SERIES, state);
      store(state);
    }
    now = end;
  }

  void settle() {
    pass(Duration.ofMinutes(1));
  }

  void useTables(Function<Season, NamedTable> tables) {
    this.tables = tables;
    SeriesState state = state();
    monitor.attend(SERIES, state);
    store(state);
  }

  /** Each as "ONSET 2024-W50". */
  List<String> standing() {
    return StandingEvents.of(events.stream().map(Records::of).toList()).stream()
        .map(event -> event.getEvent() + " " + event.getPeriod())
        .toList();
  }

  List<String> emitted() {
    return events.stream()
        .map(Records::of)
        .map(event -> event.getEvent() + " " + event.getPeriod())
        .toList();
  }

  Status.State shown() {
    return statuses.get(statuses.size() - 1).state();
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public NamedTable table(SeriesId series, Season season) {
    return tables.apply(season);
  }

  // No look-up outlives a call, since state is stored in between.
  @Override
  public long tableChanges() {
    return 0;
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
  public SeasonState pastSeason(int year) {
    return past.containsKey(year) ? SeasonState.readFrom(past.get(year).reader()) : null;
  }

  @Override
  public List<SeasonState> pastSeasons() {
    return past.keySet().stream().map(this::pastSeason).toList();
  }

  @Override
  public void storePast(SeasonState season) {
    PackedBytes bytes = new PackedBytes(0);
    season.writeTo(bytes);
    past.put(season.season().year(), bytes);
  }

  @Override
  public void dropPast(int year) {
    past.remove(year);
  }

  private SeriesState state() {
    return SeriesState.readFrom(stored.reader());
  }

  private void store(SeriesState state) {
    stored = new PackedBytes(0);
    state.copy().writeTo(stored);
  }
}
