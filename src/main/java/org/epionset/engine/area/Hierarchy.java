package org.epionset.engine.area;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Names;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Which series add up to which. A series has at most one parent along each axis: axis 0 is that of
 * the regions, and each stratum is a further one.
 */
public final class Hierarchy implements Serializable {
  public static final Hierarchy NONE = new Hierarchy(Regions.NONE, Strata.NONE);

  /** The fingerprint of {@link #NONE}. */
  public static final long NO_FINGERPRINT = 0;

  static final int REGIONS = 0;

  // It rises whenever the sums or their stored form change, which has a running job sum everything
  // anew.
  private static final int METHOD = 1;

  private static final long serialVersionUID = 1L;

  private final Regions regions;
  private final Strata strata;
  private final long fingerprint;

  public Hierarchy(Regions regions, Strata strata) {
    this.regions = regions;
    this.strata = strata;
    String outline = METHOD + "\n" + strata.totals() + "\n" + regions.outline();
    fingerprint =
        isEmpty()
            ? NO_FINGERPRINT
            : UUID.nameUUIDFromBytes(outline.getBytes(StandardCharsets.UTF_8))
                .getMostSignificantBits();
  }

  public Regions regions() {
    return regions;
  }

  public Strata strata() {
    return strata;
  }

  public boolean isEmpty() {
    return regions.isEmpty() && strata.totals().isEmpty();
  }

  /** Whether the series can be a sum, or a part of one. */
  public boolean covers(SeriesId series) {
    return regions.lists(series.region()) || strata.splits(series.indicator());
  }

  /** Whether there is a table of regions, and it lacks this one. */
  public boolean lacks(String region) {
    return !regions.isEmpty() && !regions.lists(region);
  }

  /**
   * The series at the top of this one's family. Series of different families never touch each
   * other.
   */
  public SeriesId top(SeriesId series) {
    SeriesId top = series;
    for (SeriesId above = parent(top); above != null; above = parent(top)) {
      top = above;
    }
    return top;
  }

  /**
   * The series that this one is judged against: its area if it has one, and else the total of its
   * first stratum that has one.
   */
  public @Nullable SeriesId parent(SeriesId series) {
    for (int axis = 0; axis < axes(); axis++) {
      SeriesId parent = parent(series, axis);
      if (parent != null) {
        return parent;
      }
    }
    return null;
  }

  /** Every series that this one adds to, along any axis, the nearest first. */
  public List<SeriesId> above(SeriesId series) {
    List<SeriesId> all = new ArrayList<>(List.of(series));
    for (int next = 0; next < all.size(); next++) {
      for (int axis = 0; axis < axes(); axis++) {
        SeriesId parent = parent(all.get(next), axis);
        if (parent != null && !all.contains(parent)) {
          all.add(parent);
        }
      }
    }
    return all.subList(1, all.size());
  }

  /** The series, and all that they add to. */
  public Set<SeriesId> withSums(Collection<SeriesId> series) {
    Set<SeriesId> all = new HashSet<>(series);
    series.forEach(each -> all.addAll(above(each)));
    return all;
  }

  /** Its label, with its region's name before the code where the table gives one. */
  public String label(SeriesId series) {
    String name = regions.name(series.region());
    return name.isEmpty() || name.equals(series.region())
        ? series.label()
        : new SeriesId(name + " [" + series.region() + "]", series.indicator()).label();
  }

  /**
   * The people among whom its cases are counted. NaN where that is unknown, as for one group of a
   * stratum.
   */
  public double population(SeriesId series) {
    return IntStream.range(1, axes()).anyMatch(axis -> parent(series, axis) != null)
        ? Double.NaN
        : regions.population(series.region());
  }

  /** The same, with the areas and strata that a file's own columns give. */
  public Hierarchy with(Feed feed) {
    if (!regions.isEmpty() && !feed.parents().isEmpty()) {
      throw new BadInputException(
          "--parent and a table of regions both give the areas; leave one out");
    }
    int columns = feed.strata().size();
    Strata given =
        columns == 0 || columns == strata.totals().size()
            ? strata
            : new Strata(Collections.nCopies(columns, Strata.USUAL_TOTAL));
    return new Hierarchy(
        feed.parents().isEmpty() ? regions : new Regions(feed.parents()),
        columns == 0 ? given : given.withTotalsOf(feed.series()));
  }

  /** Changes whenever any sum may. */
  public long fingerprint() {
    return fingerprint;
  }

  /** What a user should know, given every series that there is, sums included. */
  public List<String> warnings(Set<SeriesId> all) {
    SortedSet<String> unlisted = new TreeSet<>();
    SortedSet<String> unsummed = new TreeSet<>();
    SortedSet<String> leftOut = new TreeSet<>();
    for (SeriesId series : all) {
      SeriesId parent = parent(series);
      if (lacks(series.region())) {
        unlisted.add(series.region());
      }
      if (strata.leavesOut(series.indicator())) {
        leftOut.add(series.indicator());
      }
      if (parent != null && !all.contains(parent)) {
        unsummed.add(parent.label());
      }
    }
    List<String> warnings = new ArrayList<>();
    List<String> twins =
        all.stream()
            .map(SeriesId::region)
            .distinct()
            .sorted()
            .filter(name -> name.chars().anyMatch(Character::isLetter))
            .collect(Collectors.groupingBy(Names::plain, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(names -> names.size() > 1 && !names.stream().allMatch(regions::lists))
            .map(names -> String.join(" = ", names))
            .toList();
    if (!twins.isEmpty()) {
      warnings.add(
          "these may be one region under several spellings, and are watched apart; join them with"
              + " the column aliases of a table of regions: "
              + BadInputException.list(twins));
    }
    if (!unlisted.isEmpty()) {
      warnings.add(
          "the table of regions lacks these, which are watched alone: "
              + BadInputException.list(unlisted));
    }
    if (!unsummed.isEmpty()) {
      warnings.add(
          "these have no sum, since their members have no counts, or give rates and do not all have"
              + " a population: "
              + BadInputException.list(unsummed));
    }
    if (!leftOut.isEmpty()) {
      warnings.add(
          "these indicators are left out of the totals of their strata, since a stratum is empty or"
              + " looks like a total itself: "
              + BadInputException.list(leftOut));
    }
    return warnings;
  }

  int axes() {
    return 1 + strata.totals().size();
  }

  @Nullable SeriesId parent(SeriesId series, int axis) {
    String region = axis == REGIONS ? regions.parent(series.region()) : series.region();
    String indicator =
        axis == REGIONS ? series.indicator() : strata.parent(series.indicator(), axis - 1);
    return region == null || indicator == null ? null : new SeriesId(region, indicator);
  }

  boolean mayHaveMembers(SeriesId series, int axis) {
    return axis == REGIONS
        ? regions.isArea(series.region())
        : strata.isTotal(series.indicator(), axis - 1);
  }

  /**
   * The number of steps to the top of its family, which is one more for a member than for its
   * parent.
   */
  int depth(SeriesId series) {
    int depth = 0;
    for (SeriesId above = parent(series); above != null; above = parent(above)) {
      depth++;
    }
    return depth;
  }
}
