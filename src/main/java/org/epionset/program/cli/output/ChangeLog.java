package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epionset.engine.series.SeriesId;

/**
 * What a calibration changes in the tables topic, with the series that share a change on one line.
 */
public final class ChangeLog {
  private static final int NAMES_SHOWN = 5;

  private static final class Change {
    final SortedSet<String> names = new TreeSet<>();
    long series;
  }

  private final SortedMap<String, Change> changes = new TreeMap<>();
  private long records;

  public void add(SeriesId series, List<String> words) {
    records += words.size();
    for (String each : Set.copyOf(words)) {
      Change change = changes.computeIfAbsent(each, unused -> new Change());
      change.series++;
      change.names.add(CalibrationLog.nameOf(series));
      if (change.names.size() > NAMES_SHOWN) {
        change.names.remove(change.names.last());
      }
    }
  }

  public void print(PrintWriter err, List<String> ofWaves, String topic, boolean dryRun) {
    changes.forEach(
        (words, change) ->
            err.println(
                "Change: "
                    + String.join("; ", change.names)
                    + (change.series > NAMES_SHOWN
                        ? "; and " + (change.series - NAMES_SHOWN) + " more"
                        : "")
                    + ": "
                    + words));
    if (!ofWaves.isEmpty()) {
      err.println("Change: the wave watch: " + String.join(", ", ofWaves));
    }
    long all = records + (ofWaves.isEmpty() ? 0 : 1);
    err.println(
        all == 0
            ? "Nothing has changed, so nothing was written to " + topic + "."
            : (dryRun ? "Would write " : "Wrote ")
                + all
                + (all == 1 ? " table to " : " tables to ")
                + topic
                + (dryRun ? "; this dry run wrote nothing." : "."));
  }
}
