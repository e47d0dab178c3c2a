package org.epionset.edge.file.read;

import java.util.Arrays;
import java.util.List;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.engine.series.RunningTotals;

/** Recognises running totals, and turns them into new cases. */
final class Increments {
  /**
   * Totals rise at least this often for each fall. New cases fall once in three changes or more.
   */
  private static final int RISES_PER_FALL = 20;

  private Increments() {}

  static boolean lookCumulative(List<SeriesRows> all, int leastRises) {
    long rises = 0;
    long falls = 0;
    for (SeriesRows rows : all) {
      for (int i = 1; i < rows.size(); i++) {
        rises += rows.cases(i) > rows.cases(i - 1) ? 1 : 0;
        falls += rows.cases(i) < rows.cases(i - 1) ? 1 : 0;
      }
    }
    return rises >= leastRises && rises >= RISES_PER_FALL * falls;
  }

  static void take(List<SeriesRows> all, ReadingNotes notes) {
    long corrections = 0;
    double unplaced = 0;
    for (int s = 0; s < all.size(); s++) {
      SeriesRows rows = all.get(s);
      // A gap of any length becomes one missing total.
      int[] positions = new int[rows.size()];
      for (int i = 1; i < rows.size(); i++) {
        positions[i] = positions[i - 1] + (rows.day(i) - rows.day(i - 1) == rows.step() ? 1 : 2);
      }
      double[] reported = new double[positions[rows.size() - 1] + 1];
      Arrays.fill(reported, Double.NaN);
      for (int i = 0; i < rows.size(); i++) {
        reported[positions[i]] = rows.cases(i);
      }
      RunningTotals totals = RunningTotals.of(reported);
      double last = Double.NaN;
      for (int i = 0; i < reported.length; i++) {
        unplaced +=
            i > 0 && Double.isNaN(reported[i - 1]) && reported[i] > last ? reported[i] - last : 0;
        last = Double.isNaN(reported[i]) ? last : reported[i];
      }
      SeriesRows increments = rows.emptyCopy(rows.size());
      for (int i = 0; i < rows.size(); i++) {
        increments.append(rows.day(i), totals.increment(positions[i]), rows.denominator(i));
      }
      all.set(s, increments);
      corrections += totals.corrections();
    }
    notes.note("the counts are running totals, and are turned into new cases");
    if (unplaced > 0) {
      notes.warn(
          "the totals gain "
              + ReadingNotes.count((long) Math.ceil(unplaced), "case")
              + " across gaps; these belong to no period, and are not judged");
    }
    if (corrections > 0) {
      notes.warn(
          ReadingNotes.count(corrections, "correction")
              + " lowered a total; recent cases are withdrawn, and a deeper fall leaves its period"
              + " missing");
    }
  }
}
