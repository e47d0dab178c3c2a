package org.epionset.engine.area;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;

/**
 * Keeps the sums of areas and of strata, and each member's rest, a pure function of the latest
 * reports. Reports are filed one by one, and summed together: only the areas above a changed
 * series, and only from the quarter of the change.
 */
public final class Areas {
  /** As the first stale quarter of a report: it has changed nothing. */
  public static final int UNCHANGED = Integer.MAX_VALUE;

  private static final int EVERY_QUARTER = Integer.MIN_VALUE;

  private final Hierarchy hierarchy;

  private final Counting counting;
  private final AreaStore store;

  public Areas(Hierarchy hierarchy, Counting counting, AreaStore store) {
    this.hierarchy = hierarchy;
    this.counting = counting;
    this.store = store;
  }

  /**
   * Files a submission, and returns the first quarter from which its series must be summed anew.
   */
  public int file(Submission submission) {
    Ledger ledger = store.ledger(submission.series());
    if (!(submission instanceof Observation report)) {
      ledger.take(submission);
      return EVERY_QUARTER;
    }
    int staleFrom = ledger.firstQuarterAffectedBy(report);
    long firstReportedAt = ledger.firstReportedAt();
    return switch (ledger.file(report)) {
      case ADDED, REVISED -> staleFrom;
      // Only the report times have changed, which a sum has too.
      case CONFIRMED -> ledger.lastQuarter();
      case NONE -> firstReportedAt == ledger.firstReportedAt() ? UNCHANGED : ledger.lastQuarter();
    };
  }

  /**
   * Sums anew all above the stale series, members before their areas.
   *
   * @param stale the first stale quarter of each series that has changed
   * @param firstKept no earlier quarter is summed
   * @return an update for each series whose sums or rests have changed
   */
  public List<AreaUpdate> settle(Map<SeriesId, Integer> stale, int firstKept) {
    AreaChanges changes = new AreaChanges(store, firstKept);
    NavigableMap<Integer, Map<SeriesId, Integer>> byDepth = new TreeMap<>();
    stale.forEach(
        (series, from) ->
            byDepth
                .computeIfAbsent(hierarchy.depth(series), depth -> new HashMap<>())
                .put(series, from));
    while (!byDepth.isEmpty()) {
      Map.Entry<Integer, Map<SeriesId, Integer>> level = byDepth.pollLastEntry();
      level
          .getValue()
          .forEach(
              (series, from) -> {
                sum(series, from, changes);
                for (int axis = 0; axis < hierarchy.axes(); axis++) {
                  SeriesId parent = hierarchy.parent(series, axis);
                  if (parent != null) {
                    byDepth
                        .computeIfAbsent(level.getKey() - 1, depth -> new HashMap<>())
                        .merge(
                            parent,
                            enrol(series, parent, axis, changes) ? EVERY_QUARTER : from,
                            Math::min);
                  }
                }
              });
    }
    return changes.updates(hierarchy.fingerprint());
  }

  /** The members that a series is the sum of: those along the first axis on which it has any. */
  SortedSet<SeriesId> membersOf(SeriesId area) {
    for (int axis = 0; axis < hierarchy.axes(); axis++) {
      if (hierarchy.mayHaveMembers(area, axis) && !store.members(area, axis).isEmpty()) {
        return store.members(area, axis);
      }
    }
    return Collections.emptySortedSet();
  }

  /** Returns whether the series has just joined or left its parent's members. */
  private boolean enrol(SeriesId series, SeriesId parent, int axis, AreaChanges changes) {
    if (!store.ledger(series).isEmpty()) {
      return store.members(parent, axis).add(series);
    }
    changes.clearRests(series);
    return store.members(parent, axis).remove(series);
  }

  private void sum(SeriesId area, int from, AreaChanges changes) {
    boolean summed = false;
    for (int axis = 0; axis < hierarchy.axes(); axis++) {
      if (hierarchy.mayHaveMembers(area, axis) && !store.members(area, axis).isEmpty()) {
        List<SeriesId> members = List.copyOf(store.members(area, axis));
        boolean givesRests = area.equals(hierarchy.parent(members.get(0)));
        if (!summed || givesRests) {
          new AreaWalk(
                  area,
                  members,
                  populations(area, axis, members),
                  axis != Hierarchy.REGIONS,
                  counting,
                  store)
              .from(from, store.starts(area, axis), !summed, givesRests, changes);
        }
        summed = true;
      }
    }
    if (!summed) {
      changes.setSpan(area, null);
    }
  }

  /** NaN where rates cannot be weighted. */
  private double[] populations(SeriesId area, int axis, List<SeriesId> members) {
    Regions regions = hierarchy.regions();
    boolean known = axis == Hierarchy.REGIONS && regions.weighs(area.region());
    return members.stream()
        .mapToDouble(member -> known ? regions.population(member.region()) : Double.NaN)
        .toArray();
  }
}
