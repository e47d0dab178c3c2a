package org.epionset.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.calendar.PeriodUnit;

/** A file as it was understood: at most one observation per series and period. */
public final class Feed {
  private final PeriodUnit unit;
  private final boolean differenced;
  private final List<SeriesId> series;
  private final Map<SeriesId, List<Observation>> observations = new HashMap<>();

  /** Differenced counts were running totals in the file. */
  public Feed(PeriodUnit unit, List<? extends List<Observation>> sorted, boolean differenced) {
    this.differenced = differenced;
    this.unit = unit;
    this.series = sorted.stream().map(rows -> rows.get(0).series()).toList();
    sorted.forEach(rows -> observations.put(rows.get(0).series(), rows));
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

  /** Each series through the ledger, on all cores. */
  public List<SeriesCounts> counts(Counting counting) {
    return series.parallelStream().map(id -> SeriesCounts.of(observations(id), counting)).toList();
  }

  /** The last day of the latest period, as an epoch day. */
  public int lastDay() {
    return observations.values().stream()
        .mapToInt(all -> all.get(all.size() - 1).period().lastEpochDay())
        .max()
        .orElse(0);
  }

  /** The number of observations. */
  public long size() {
    return observations.values().stream().mapToLong(List::size).sum();
  }
}
