package org.epionset.edge.file.read;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadingNotes;

/**
 * Finds what does not belong at either end of a file: a case with a mistyped year, and zeros for
 * periods that are still to come.
 */
record Edges(ReadOptions options, ReadingNotes notes) {
  // Strays are at most this share of the cases, and a quarter or more away from the others.
  private static final double STRAY_SHARE = 0.01;
  private static final int STRAY_DAYS = 91;
  private static final int OPENING_DAYS = 28;
  // A whole file does not fall from so many cases to none by chance.
  private static final double FEWEST_CASES = 30;

  /**
   * The days of a line list to keep. An outbreak that follows a lone case begins slowly, but a list
   * that only seems to begin earlier has its usual number of cases at once.
   */
  IntPredicate withoutStrays(List<SeriesRows> all, IntFunction<String> place) {
    NavigableMap<Integer, Double> totals = totals(all);
    double cases = sum(totals);
    int first = bulk(totals, cases);
    int last = bulk(totals.descendingMap(), cases);
    if (options.absentIsZero() || (first == totals.firstKey() && last == totals.lastKey())) {
      return day -> true;
    }
    int stray = first == totals.firstKey() ? totals.lastKey() : totals.firstKey();
    String found =
        "%s has a case of the period to %s, far from the others, which run from %s to %s; its year may be mistyped"
            .formatted(
                place.apply(stray),
                LocalDate.ofEpochDay(stray),
                LocalDate.ofEpochDay(first),
                LocalDate.ofEpochDay(last));
    if (!options.skipBadRows()) {
      throw new BadInputException(
          found
              + "; --skip-bad-rows leaves such cases out, and --absent-is-zero says that the time"
              + " between had none");
    }
    notes.warn(found + ", and such cases are left out");
    return day -> day >= first && day <= last;
  }

  /**
   * The days of a table to keep: not a last run of periods in which every count is zero, straight
   * after many cases.
   */
  IntPredicate withoutFillers(List<SeriesRows> all) {
    NavigableMap<Integer, Double> totals = totals(all);
    Integer last =
        totals.descendingMap().entrySet().stream()
            .filter(total -> total.getValue() > 0)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    if (last == null
        || totals.lastKey() - last < 7
        || options.zeros().contains("0")
        || sum(totals.subMap(last - 7, false, last, true)) < FEWEST_CASES) {
      return day -> true;
    }
    notes.warn(
        ("every count after %s is 0, as if the export had filled the periods still to come, so they"
                + " are left out; --zero 0 keeps them")
            .formatted(LocalDate.ofEpochDay(last)));
    return day -> day <= last;
  }

  /** The first day, in the map's order, of the cases that are no strays. */
  private static int bulk(NavigableMap<Integer, Double> totals, double cases) {
    double passed = 0;
    for (Map.Entry<Integer, Double> total : totals.entrySet()) {
      passed += total.getValue();
      Integer next = totals.higherKey(total.getKey());
      if (next == null || passed > Math.max(1, STRAY_SHARE * cases)) {
        break;
      }
      int direction = Integer.signum(next - total.getKey());
      List<Double> later = totals.tailMap(next, true).values().stream().sorted().toList();
      NavigableMap<Integer, Double> opening =
          totals.subMap(next, true, next + direction * OPENING_DAYS, false);
      if (Math.abs(next - total.getKey()) >= STRAY_DAYS
          && opening.size() >= 4
          && sum(opening) >= FEWEST_CASES / 2
          && 2 * sum(opening) / opening.size() >= later.get(later.size() / 4)) {
        return next;
      }
    }
    return totals.firstKey();
  }

  /**
   * By the last day of each period that has a count. Of several reports of a period, the last
   * holds.
   */
  private static NavigableMap<Integer, Double> totals(List<SeriesRows> all) {
    NavigableMap<Integer, Double> totals = new TreeMap<>();
    for (SeriesRows rows : all) {
      for (int i = 0; i < rows.size(); i++) {
        if (!Double.isNaN(rows.cases(i))
            && (i + 1 == rows.size() || rows.day(i + 1) != rows.day(i))) {
          totals.merge(rows.day(i), rows.cases(i), Double::sum);
        }
      }
    }
    return totals;
  }

  private static double sum(Map<Integer, Double> totals) {
    return totals.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
