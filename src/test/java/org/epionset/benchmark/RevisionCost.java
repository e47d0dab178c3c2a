package org.epionset.benchmark;

import java.time.LocalDate;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.monitor.MonitoredSeries;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;

/** A revision of the week before the latest, with state that goes through its stored form. */
final class RevisionCost {
  private static final int REVISIONS = 20_000;

  private RevisionCost() {}

  static void run() throws Exception {
    SideBySide.compare(
        "a revision after ten years, against one",
        "microseconds",
        () -> microseconds(1),
        () -> microseconds(10));
  }

  private static double microseconds(int years) throws Exception {
    SeriesPlan plan =
        Tables.withWaves(Tables.plan(SyntheticFeed.CALENDAR, 100, 220), LocalDate.EPOCH);
    MonitoredSeries series =
        new MonitoredSeries(MonitorOptions.of(Counting.USUAL), "2025-01-20", plan);
    Period latest = WeekSystem.ISO.week(2025, 2);
    for (int back = 52 * years; back >= 0; back--) {
      series.send(Observation.of(MonitoredSeries.SERIES, latest.plus(-back), 90 + back * 7 % 20));
    }
    series.settle();
    return 1e6
        / REVISIONS
        * Benchmarks.seconds(
            () -> {
              for (int version = 1; version <= REVISIONS; version++) {
                series.send(
                    Observation.of(MonitoredSeries.SERIES, latest.plus(-1), 100 + version % 2)
                        .withVersion(version));
                series.pass(MonitorOptions.GAP_WAIT);
              }
            });
  }
}
