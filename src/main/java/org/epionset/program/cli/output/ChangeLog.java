package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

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
  private final List<String> shared = new ArrayList<>();
  private long records;

  /** The changes to a plan for all series, which is one record. */
  public void addShared(String name, List<String> words) {
    records++;
    shared.add("Change: " + name + ": " + String.join("; ", words));
  }

  /** The changes to one series' records, with words for each. */
  public void add(String name, List<String> words) {
    records += words.size();
    for (String each : Set.copyOf(words)) {
      Change change = changes.computeIfAbsent(each, unused -> new Change());
      change.series++;
      change.names.add(name);
      if (change.names.size() > NAMES_SHOWN) {
        change.names.remove(change.names.last());
      }
    }
  }

  public void print(PrintWriter err, String topic, boolean dryRun) {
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

    shared.forEach(err::println);
    err.println(
        records == 0
            ? "Nothing has changed, so nothing was written to " + topic + "."
            : (dryRun ? "Would write " : "Wrote ")
                + records
                + (records == 1 ? " table to " : " tables to ")
                + topic
                + (dryRun ? "; this dry run wrote nothing." : "."));
  }
}
