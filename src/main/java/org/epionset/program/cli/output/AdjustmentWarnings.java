package org.epionset.program.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.SeriesId;

/** Names the periods of a file that were not judged as reported, with one line for each reason. */
public final class AdjustmentWarnings {
  private static final int NAMED = 3;

  private AdjustmentWarnings() {}

  public static void print(NoteSummary out, List<JudgedSeries> all) {
    Map<Adjustment.Reason, List<Map.Entry<SeriesId, AdjustedPeriod>>> byReason =
        new EnumMap<>(Adjustment.Reason.class);
    for (JudgedSeries series : all) {
      series
          .adjusted()
          .forEach(
              each ->
                  byReason
                      .computeIfAbsent(each.adjustment().reason(), reason -> new ArrayList<>())
                      .add(Map.entry(series.counts().series(), each)));
    }
    byReason.forEach(
        (reason, periods) -> {
          // The latest are the ones that someone may still act on.
          List<String> named =
              periods.stream()
                  .sorted(Comparator.comparingInt(each -> -each.getValue().period().lastEpochDay()))
                  .map(
                      each ->
                          each.getKey().label()
                              + " "
                              + each.getValue().period().label()
                              + " ("
                              + Explanation.figure(each.getValue().adjustment().reportedCases())
                              + ")")
                  .toList();
          String heading = "warning: " + reason.words() + ": ";
          out.print(
              List.of(heading + String.join("; ", named)), heading + Wording.some(named, NAMED));
        });
  }
}
