package org.epionset.program.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.Records;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.area.FeedHistory;
import org.epionset.engine.desk.Budget;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.Desk;
import org.epionset.program.live.Holdings;
import org.jspecify.annotations.Nullable;

/**
 * A file through the engine, on all cores and without Flink.
 *
 * @param settings with the file's own areas and strata, and the alphas of any stated budget
 * @param counts the file's series and their sums
 */
record FileRun(Settings settings, Feed feed, List<SeriesCounts> counts, Budget budget) {
  static FileRun of(Settings given, Feed feed, PrintWriter err) {
    Settings settings = given.with(feed);
    List<SeriesCounts> counts =
        FeedHistory.of(feed, settings.hierarchy(), settings.monitor().counting());
    Set<SeriesId> series = counts.stream().map(SeriesCounts::series).collect(Collectors.toSet());
    warnOfAreas(settings, series, err);
    Budget budget = settings.budget(series);
    return new FileRun(settings.with(budget), feed, counts, budget);
  }

  static void warnOfAreas(Settings settings, Set<SeriesId> all, PrintWriter err) {
    settings.hierarchy().warnings(all).forEach(text -> err.println("warning: " + text));
  }

  /** Calibrates and judges each series. The listener may be called from any thread. */
  List<JudgedSeries> judge(@Nullable Integer fromSeason, Consumer<CalibrationNotes> listener) {
    return JudgedSeries.allOf(
        counts,
        feed.lastDay(),
        settings.calibration(fromSeason, null),
        settings.monitor(),
        PlanRecords.FORMAT,
        listener);
  }

  Desk desk(List<JudgedSeries> judged) {
    return Desk.of(Holdings.of(settings, judged, feed.lastDay()));
  }

  static List<Envelope<?>> records(List<JudgedSeries> all) {
    return all.parallelStream()
        .<Envelope<?>>flatMap(
            series ->
                Stream.concat(
                    series.events().stream().map(Records::of),
                    Stream.of(Records.of(series.status()))))
        .toList();
  }
}
