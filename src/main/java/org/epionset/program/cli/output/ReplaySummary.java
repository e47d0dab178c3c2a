package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.List;
import org.epionset.engine.evaluate.LiveReplay;
import org.epionset.engine.evaluate.Timeliness;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.watch.WatchTypes;

/** A replay in a few sentences. */
public final class ReplaySummary {
  private ReplaySummary() {}

  public static void print(
      PrintWriter out, int releases, List<LiveReplay.Announced> log, long rejections) {
    out.println();
    out.println(
        releases
            + " releases led to "
            + log.size()
            + " records. Hindsight is what stands after the last.");
    for (WatchType type : WatchTypes.ALL) {
      Timeliness each = Timeliness.of(log, type);
      List<Integer> late = each.daysLate();
      String timing =
          late.isEmpty()
              ? ""
              : " They came a median of "
                  + days(late.get(late.size() / 2))
                  + " the end of the period that hindsight names, and at worst "
                  + days(late.get(late.size() - 1))
                  + " it.";
      out.println(
          each.kind()
              + ": "
              + late.size()
              + " stand in hindsight."
              + timing
              + " Alarms withdrawn: "
              + each.withdrawn()
              + ". Moved to another period: "
              + each.moved()
              + ".");
    }
    if (rejections > 0) {
      out.println(
          "The job would have rejected "
              + rejections
              + " reports, as too old or of another kind than the series' others.");
    }
  }

  private static String days(int days) {
    return Math.abs(days)
        + (Math.abs(days) == 1 ? " day " : " days ")
        + (days < 0 ? "before" : "after");
  }
}
