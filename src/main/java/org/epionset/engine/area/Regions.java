package org.epionset.engine.area;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.series.RegionRow;
import org.jspecify.annotations.Nullable;

/** The user's table of regions: which area each belongs to, and how many people it has. */
public final class Regions implements Serializable {
  public static final Regions NONE = new Regions(List.of());

  /** An area's members are summed together, on one core and with a quarter of each on the heap. */
  public static final int MOST_MEMBERS = 50_000;

  private static final long serialVersionUID = 1L;

  private final Map<String, RegionRow> entries = new LinkedHashMap<>();
  private final Map<String, List<String>> members = new LinkedHashMap<>();

  // Those of the areas, which would else be summed at every question.
  private final Map<String, Double> populations = new HashMap<>();

  private final Map<String, String> otherNames = new HashMap<>();

  /** Refuses a second parent, a cycle and an unknown parent. */
  public Regions(List<RegionRow> rows) {
    for (RegionRow row : rows) {
      RegionRow earlier = entries.putIfAbsent(row.region(), row);
      if (earlier != null && !earlier.parent().equals(row.parent())) {
        throw refusal(row, "has a second parent; its first is in " + earlier.place());
      } else if (earlier != null && Double.compare(earlier.population(), row.population()) != 0) {
        throw refusal(row, "has another population in " + earlier.place());
      } else if (earlier == null && !row.parent().isEmpty()) {
        List<String> own = members.computeIfAbsent(row.parent(), parent -> new ArrayList<>());
        own.add(row.region());
        if (own.size() > MOST_MEMBERS) {
          throw refusal(
              row,
              "takes "
                  + BadInputException.quote(row.parent())
                  + " over the limit of "
                  + MOST_MEMBERS
                  + " members; put areas between them");
        }
      }
    }
    Stream.concat(entries.keySet().stream(), members.keySet().stream())
        .forEach(region -> otherNames.put(region, region));
    for (RegionRow row : rows) {
      for (String name : row.otherNames()) {
        if (!otherNames.computeIfAbsent(name, unused -> row.region()).equals(row.region())) {
          throw refusal(
              row,
              "has the alias "
                  + BadInputException.quote(name)
                  + ", which stands for another region");
        }
      }
    }
    entries.values().forEach(this::refuseCycle);
    requireKnownParents();
    members.keySet().forEach(area -> populations.put(area, population(area)));
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** For each region's own name and each of its aliases, that region. */
  public Map<String, String> otherNames() {
    return Map.copyOf(otherNames);
  }

  /** Empty where the table gives none. */
  public String name(String region) {
    RegionRow entry = entries.get(region);
    return entry == null ? "" : entry.name();
  }

  public @Nullable String parent(String region) {
    RegionRow entry = entries.get(region);
    return entry == null || entry.parent().isEmpty() ? null : entry.parent();
  }

  public boolean isArea(String region) {
    return members.containsKey(region);
  }

  boolean lists(String region) {
    return entries.containsKey(region) || isArea(region);
  }

  /** Whether each member of the area has a population, so that rates can be weighted. */
  boolean weighs(String area) {
    return membersOf(area).stream().noneMatch(member -> Double.isNaN(population(member)));
  }

  /** All that the sums depend on, in a form that does not depend on the order of the rows. */
  String outline() {
    return entries.values().stream()
        .map(
            row ->
                row.region()
                    + "\t"
                    + row.parent()
                    + "\t"
                    + row.population()
                    + (row.otherNames().isEmpty() ? "" : "\t" + row.otherNames()))
        .sorted()
        .collect(Collectors.joining("\n"));
  }

  /** As it is given, or else the sum of its members'. NaN where that is unknown. */
  public double population(String region) {
    Double known = populations.get(region);
    if (known != null) {
      return known;
    }
    RegionRow entry = entries.get(region);
    if (entry != null && !Double.isNaN(entry.population())) {
      return entry.population();
    }
    return isArea(region)
        ? membersOf(region).stream().mapToDouble(this::population).sum()
        : Double.NaN;
  }

  private List<String> membersOf(String area) {
    return members.getOrDefault(area, List.of());
  }

  private void refuseCycle(RegionRow row) {
    Set<String> above = new LinkedHashSet<>();
    for (RegionRow at = row; at != null && !at.parent().isEmpty(); at = entries.get(at.parent())) {
      if (!above.add(at.parent())) {
        RegionRow inCycle = Objects.requireNonNull(entries.get(at.parent()));
        throw refusal(
            inCycle, "lies within itself, through " + BadInputException.quote(inCycle.parent()));
      }
    }
  }

  /**
   * In a table of one level no parent has a row. In a deeper one only the top may lack it, and any
   * other name is taken for a misspelling.
   */
  private void requireKnownParents() {
    if (members.keySet().stream().noneMatch(entries::containsKey)) {
      return;
    }
    boolean listsTop =
        entries.values().stream()
            .anyMatch(row -> row.parent().isEmpty() && members.containsKey(row.region()));
    String top =
        listsTop
            ? ""
            : members.keySet().stream()
                .filter(area -> !entries.containsKey(area))
                .max(
                    Comparator.comparingLong(
                        area -> membersOf(area).stream().filter(members::containsKey).count()))
                .orElse("");
    for (RegionRow row : entries.values()) {
      if (!row.parent().isEmpty()
          && !row.parent().equals(top)
          && !entries.containsKey(row.parent())) {
        throw refusal(
            row,
            "has the unknown parent "
                + BadInputException.quote(row.parent())
                + "; give that a row, with an empty parent if it is at the top");
      }
    }
  }

  private static BadInputException refusal(RegionRow row, String cause) {
    return new BadInputException(
        row.place() + ": " + BadInputException.quote(row.region()) + " " + cause);
  }
}
