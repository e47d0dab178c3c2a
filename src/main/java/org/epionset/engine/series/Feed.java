package org.epionset.engine.series;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.epionset.BadInputException;
import org.epionset.Heap;
import org.epionset.math.calendar.PeriodUnit;

/**
 * A file as it was understood: at most one observation per series and period. Of a file with
 * vintages these are the latest release, and the earlier reports are kept beside them.
 */
public final class Feed {
  // The heap that a judged series takes, and each of its weeks.
  private static final long SERIES_BYTES = 3000;
  private static final long PERIOD_BYTES = 22;

  private final PeriodUnit unit;
  private final boolean differenced;
  private final List<SeriesId> series;
  private final List<RegionRow> parents;
  private final List<String> strata;
  private final Map<SeriesId, List<Observation>> observations = new HashMap<>();
  private final Map<SeriesId, List<Observation>> vintages = new HashMap<>();

  /**
   * Takes the lists without copying them.
   *
   * @param sorted each series' latest observations, by date
   * @param differenced whether these were made from running totals
   * @param reports each series' vintages, in the order of {@link #vintages}
   * @param parents the areas that its own columns put its regions in
   * @param strata the columns with which its indicators begin
   */
  public Feed(
      PeriodUnit unit,
      List<? extends List<Observation>> sorted,
      boolean differenced,
      List<? extends List<Observation>> reports,
      List<RegionRow> parents,
      List<String> strata) {
    this.strata = strata;
    this.parents = parents;
    reports.forEach(rows -> vintages.put(rows.get(0).series(), rows));
    this.differenced = differenced;
    this.unit = unit;
    this.series = sorted.stream().map(rows -> rows.get(0).series()).toList();
    sorted.forEach(rows -> observations.put(rows.get(0).series(), rows));
  }

  public PeriodUnit unit() {
    return unit;
  }

  public List<RegionRow> parents() {
    return parents;
  }

  public List<String> strata() {
    return strata;
  }

  /** The series, sorted by region and indicator. */
  public List<SeriesId> series() {
    return series;
  }

  /** In date order, as a read-only view. Absent periods are left out; missing counts are NaN. */
  public List<Observation> observations(SeriesId id) {
    return observations.getOrDefault(id, List.of());
  }

  /**
   * The observations to publish. Running totals give no count for their first period, so it is left
   * out: sent as missing, it would withdraw what an earlier file said.
   */
  public List<Observation> reports(SeriesId id) {
    List<Observation> all = observations(id);
    return differenced && !all.isEmpty() ? all.subList(1, all.size()) : all;
  }

  /** Whether the file says when each row became known. It may still hold only one release. */
  public boolean hasVintages() {
    return !vintages.isEmpty();
  }

  /**
   * Every report, by report time and then period, with that time in epoch milliseconds as its
   * version. Running totals are left as totals. Empty in a file without vintages.
   */
  public List<Observation> vintages(SeriesId id) {
    return vintages.getOrDefault(id, List.of());
  }

  /** Hands over the vintages of all series, by report time, then series, then period. */
  public void forEachVintage(Consumer<Observation> visitor) {
    record Cursor(Observation next, Iterator<Observation> rest) {}
    PriorityQueue<Cursor> heads =
        new PriorityQueue<>(
            Comparator.comparingLong((Cursor head) -> head.next().version())
                .thenComparing(head -> head.next().series()));
    for (List<Observation> reports : vintages.values()) {
      Iterator<Observation> rest = reports.iterator();
      heads.add(new Cursor(rest.next(), rest));
    }
    while (!heads.isEmpty()) {
      Cursor head = heads.remove();
      visitor.accept(head.next());
      if (head.rest().hasNext()) {
        heads.add(new Cursor(head.rest().next(), head.rest()));
      }
    }
  }

  /**
   * All that a ledger needs of a series: its vintages if there are any, and else its observations.
   */
  public List<Observation> history(SeriesId id) {
    return hasVintages() ? vintages(id) : observations(id);
  }

  /**
   * Refuses a feed whose series cannot all be held. Every period from a series' first to its last
   * takes room.
   */
  public void requireRoom() {
    ToLongFunction<SeriesId> periods =
        id -> {
          List<Observation> all = observations(id);
          return (all.get(all.size() - 1).period().lastEpochDay()
                      - all.get(0).period().lastEpochDay())
                  / 7L
              + 1;
        };
    series.stream()
        .max(Comparator.comparingLong(periods))
        .ifPresent(
            longest ->
                Heap.require(
                    series.stream()
                        .mapToLong(id -> SERIES_BYTES + PERIOD_BYTES * periods.applyAsLong(id))
                        .sum(),
                    String.format(
                        Locale.ROOT,
                        "%,d series, of which the longest is %s from %s on,",
                        series.size(),
                        BadInputException.quote(longest.label()),
                        observations(longest).get(0).period().label())));
  }

  /** Each series' counts, as the ledger makes them. It runs on all cores. */
  public List<SeriesCounts> counts(Counting counting) {
    return series.parallelStream().map(id -> SeriesCounts.of(history(id), counting)).toList();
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
