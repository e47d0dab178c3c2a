package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epionset.BadInputException;

/** The user's table of regions: which area each belongs to, and how many people it has. */
public final class Regions {
  /**
   * One row of the table.
   *
   * @param place names the row in an error
   * @param parent empty for a region at the top
   * @param population NaN where it is not given
   */
  public record Entry(String place, String region, String parent, double population) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, List<String>> members = new LinkedHashMap<>();

  /** Refuses a second parent, a cycle and an unknown parent. */
  public Regions(List<Entry> rows) {
    for (Entry row : rows) {
      Entry earlier = entries.putIfAbsent(row.region(), row);
      if (earlier != null && !earlier.parent().equals(row.parent())) {
        throw refusal(row, "has a second parent; its first is in " + earlier.place());
      } else if (earlier != null && Double.compare(earlier.population(), row.population()) != 0) {
        throw refusal(row, "has another population in " + earlier.place());
      } else if (earlier == null && !row.parent().isEmpty()) {
        members.computeIfAbsent(row.parent(), parent -> new ArrayList<>()).add(row.region());
      }
    }
    entries.values().forEach(this::depth);
    requireKnownParents();
  }

  /** Each area after all the areas within it. */
  List<String> areas() {
    Map<String, Integer> depths = new HashMap<>();
    members
        .keySet()
        .forEach(
            area -> depths.put(area, entries.containsKey(area) ? depth(entries.get(area)) : 0));
    return members.keySet().stream()
        .sorted(Comparator.comparing((String area) -> depths.getOrDefault(area, 0)).reversed())
        .toList();
  }

  List<String> membersOf(String area) {
    return members.getOrDefault(area, List.of());
  }

  boolean lists(String region) {
    return entries.containsKey(region) || members.containsKey(region);
  }

  /** As it is given, or else the sum of its members'. NaN where that is unknown. */
  double population(String region) {
    Entry entry = entries.get(region);
    if (entry != null && !Double.isNaN(entry.population())) {
      return entry.population();
    }
    return members.containsKey(region)
        ? membersOf(region).stream().mapToDouble(this::population).sum()
        : Double.NaN;
  }

  /** The number of areas above a region. */
  private int depth(Entry row) {
    Set<String> above = new LinkedHashSet<>();
    for (Entry at = row; at != null && !at.parent().isEmpty(); at = entries.get(at.parent())) {
      if (!above.add(at.parent())) {
        Entry inCycle = Objects.requireNonNull(entries.get(at.parent()));
        throw refusal(
            inCycle, "lies within itself, through " + BadInputException.quote(inCycle.parent()));
      }
    }
    return above.size();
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
    for (Entry row : entries.values()) {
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

  private static BadInputException refusal(Entry row, String cause) {
    return new BadInputException(
        row.place() + ": " + BadInputException.quote(row.region()) + " " + cause);
  }
}
