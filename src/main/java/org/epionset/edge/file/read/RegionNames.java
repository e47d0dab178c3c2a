package org.epionset.edge.file.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.layout.Layout;
import org.epionset.engine.series.SeriesId;

/**
 * Joins the names that surely stand for one region: its aliases, its spellings, and its names under
 * one code.
 */
final class RegionNames {
  private final Layout layout;
  private final Map<String, String> known;
  private final boolean lineList;
  private final int codeColumn;
  // Each name's code, which is empty where it has none or several.
  private final Map<String, String> codes = new HashMap<>();

  /** A name's rows over all its series, and the epoch days of the first and the last. */
  private record Use(long rows, int firstDay, int lastDay) {
    Use plus(Use other) {
      return new Use(
          rows + other.rows, Math.min(firstDay, other.firstDay), Math.max(lastDay, other.lastDay));
    }
  }

  RegionNames(Layout layout, ReadOptions options) {
    this.layout = layout;
    known = options.otherNames();
    lineList = options.lineList() != null;
    codeColumn = layout.regionCode();
  }

  void see(Row row) {
    if (codeColumn != Layout.NONE && codes.size() < FileLimits.SERIES) {
      codes.merge(
          layout.regionOf(row),
          row.cell(codeColumn),
          (earlier, now) -> earlier.equals(now) ? now : "");
    }
  }

  /**
   * Takes the rows of each series as they were read, and gives them sorted by name, date and report
   * time.
   */
  List<SeriesRows> join(Collection<SeriesRows> read, ReadingNotes notes) {
    List<SeriesRows> all = renamed(read, known);
    all = joined(all, RegionNames::spelling, false, "as spellings of one name", notes);
    return codeColumn == Layout.NONE
        ? all
        : joined(
            all,
            name -> codes.getOrDefault(name, ""),
            true,
            "as they have one " + layout.header().label(codeColumn),
            notes);
  }

  /**
   * Names with one key are joined under the one that the table of regions has, or else the latest
   * or the commonest.
   */
  private List<SeriesRows> joined(
      List<SeriesRows> all,
      UnaryOperator<String> key,
      boolean inTurn,
      String reason,
      ReadingNotes notes) {
    Map<String, List<SeriesRows>> byName =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    rows -> rows.id().region(), TreeMap::new, Collectors.toList()));
    Map<String, List<String>> groups =
        byName.keySet().stream()
            .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
    Function<String, Use> use =
        name ->
            byName.getOrDefault(name, List.of()).stream()
                .map(rows -> new Use(rows.size(), rows.day(0), rows.day(rows.size() - 1)))
                .reduce(Use::plus)
                .orElseThrow();
    Map<String, String> targets = new HashMap<>();
    List<String> told = new ArrayList<>();
    groups.forEach(
        (common, names) -> {
          boolean apart =
              common.isEmpty()
                  || names.size() < 2
                  || names.stream().filter(known::containsKey).count() > 1
                  || names.stream()
                          .map(name -> codes.getOrDefault(name, ""))
                          .filter(code -> !code.isEmpty())
                          .distinct()
                          .count()
                      > 1
                  || (inTurn
                      ? !followEachOther(names.stream().map(use).toList())
                      : !lineList
                          && sharePeriods(
                              names.stream()
                                  .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                                  .toList()));
          if (!apart) {
            String target =
                Collections.max(
                    names,
                    Comparator.<String, Boolean>comparing(known::containsKey)
                        .thenComparingLong(
                            name -> inTurn ? use.apply(name).lastDay() : use.apply(name).rows()));
            names.forEach(name -> targets.put(name, target));
            told.add(
                names.stream()
                        .filter(name -> !name.equals(target))
                        .collect(Collectors.joining(", "))
                    + " → "
                    + target);
          }
        });
    if (!told.isEmpty()) {
      notes.warn(
          "joined these regions, "
              + reason
              + ": "
              + BadInputException.list(told)
              + "; a table of regions that lists both keeps them apart (see --regions)");
    }
    return targets.isEmpty() ? all : renamed(all, targets);
  }

  /** A name without its case, its accents, doubled spaces and a closing point. */
  private static String spelling(String name) {
    return Vocabulary.fold(name).replaceAll("\\s+", " ").replaceFirst("(?<=\\p{L})[.,;]$", "");
  }

  private static boolean followEachOther(List<Use> uses) {
    List<Use> sorted = uses.stream().sorted(Comparator.comparingInt(Use::firstDay)).toList();
    return IntStream.range(1, sorted.size())
        .allMatch(i -> sorted.get(i).firstDay() > sorted.get(i - 1).lastDay());
  }

  /** In a table of counts, two names that both have a row for one period are two places. */
  private static boolean sharePeriods(List<SeriesRows> series) {
    Set<Map.Entry<String, Integer>> seen = new HashSet<>();
    return series.stream()
        .anyMatch(
            rows ->
                IntStream.range(0, rows.size())
                    .map(rows::day)
                    .distinct()
                    .anyMatch(day -> !seen.add(Map.entry(rows.id().indicator(), day))));
  }

  private static List<SeriesRows> renamed(Collection<SeriesRows> all, Map<String, String> targets) {
    Map<SeriesId, SeriesRows> joined = new TreeMap<>();
    for (SeriesRows rows : all) {
      SeriesId id =
          new SeriesId(
              targets.getOrDefault(rows.id().region(), rows.id().region()), rows.id().indicator());
      joined.merge(id, rows.named(id), SeriesRows::plus);
    }
    List<SeriesRows> sorted = new ArrayList<>(joined.values());
    joined.clear();
    sorted.forEach(SeriesRows::sort);
    return sorted;
  }
}
