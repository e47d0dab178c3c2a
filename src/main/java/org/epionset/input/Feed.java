package org.epionset.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.calendar.PeriodUnit;
import org.epionset.feed.Observation;
import org.epionset.feed.SeriesId;

/** A file as it was understood: at most one observation per series and period. */
public final class Feed {
  private final PeriodUnit unit;
  private final boolean differenced;
  private final List<SeriesId> series;
  private final Map<SeriesId, List<Observation>> observations = new HashMap<>();

  Feed(PeriodUnit unit, List<SeriesRows> sorted, boolean differenced) {
    this.differenced = differenced;
    this.unit = unit;
    this.series = sorted.stream().map(SeriesRows::id).toList();
    sorted.forEach(rows -> observations.put(rows.id(), rows));
  }

  public PeriodUnit unit() {
    return unit;
  }

  /** Sorted. */
  public List<SeriesId> series() {
    return series;
  }

  /** In date order, as a read-only view. Absent periods are left out; missing counts are NaN. */
  public List<Observation> observations(SeriesId id) {
    return observations.getOrDefault(id, List.of());
  }

  /**
   * Those that the file says something about. Running totals do not show their first period's new
   * cases, and to report that as missing would withdraw what an earlier file said.
   */
  public List<Observation> reports(SeriesId id) {
    List<Observation> all = observations(id);
    return differenced && !all.isEmpty() ? all.subList(1, all.size()) : all;
  }

  /** The number of observations. */
  public long size() {
    return observations.values().stream().mapToLong(List::size).sum();
  }
}
