package org.epionset.job.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.util.Collector;
import org.apache.flink.util.FlinkRuntimeException;
import org.apache.flink.util.function.ThrowingRunnable;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesId;
import org.epionset.job.state.TableStore;
import org.epionset.monitor.Event;
import org.epionset.monitor.NamedTable;
import org.epionset.monitor.SeasonState;
import org.epionset.monitor.Status;
import org.epionset.monitor.Surroundings;
import org.epionset.wire.Records;
import org.epionset.wire.TableKey;
import org.jspecify.annotations.Nullable;

/** The monitor's surroundings in Flink: state of the current key, and the current call's output. */
final class FlinkSurroundings implements Surroundings {
  private final TableStore tables;
  private final Set<String> namedRegions;
  private final MapState<Integer, SeasonState> past;
  private final MonitorMetrics metrics;

  private @Nullable Collector<SpecificRecordBase> out;
  private long now;
  private boolean withStatus;

  FlinkSurroundings(
      TableStore tables,
      Set<String> namedRegions,
      MapState<Integer, SeasonState> past,
      MonitorMetrics metrics) {
    this.tables = tables;
    this.namedRegions = namedRegions;
    this.past = past;
    this.metrics = metrics;
  }

  void enter(Collector<SpecificRecordBase> out, long now, boolean withStatus) {
    this.out = out;
    this.now = now;
    this.withStatus = withStatus;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public @Nullable NamedTable table(SeriesId series, Season season) {
    NamedTable own = tables.assignedTo(series.key(), season);
    // A region with settings of its own waits for its own table, which may arrive after the general
    // one.
    return own != null
            || namedRegions.contains(series.region())
            || namedRegions.contains(series.label())
        ? own
        : tables.assignedTo(TableKey.ALL_SERIES, season);
  }

  @Override
  public long tableChanges() {
    return tables.changes();
  }

  @Override
  public void emit(Event event) {
    (event.announcement().standing() ? metrics.events : metrics.retractions).inc();
    Objects.requireNonNull(out).collect(Records.of(event));
  }

  @Override
  public void emit(Status status) {
    if (withStatus) {
      Objects.requireNonNull(out).collect(Records.of(status));
    }
  }

  @Override
  public @Nullable SeasonState pastSeason(int year) {
    try {
      return past.get(year);
    } catch (Exception e) {
      throw new FlinkRuntimeException(e);
    }
  }

  @Override
  public List<SeasonState> pastSeasons() {
    List<SeasonState> all = new ArrayList<>();
    ThrowingRunnable.unchecked(() -> past.values().forEach(all::add)).run();
    return all;
  }

  @Override
  public void storePast(SeasonState season) {
    ThrowingRunnable.unchecked(() -> past.put(season.season().year(), season)).run();
  }

  @Override
  public void dropPast(int year) {
    ThrowingRunnable.unchecked(() -> past.remove(year)).run();
  }
}
