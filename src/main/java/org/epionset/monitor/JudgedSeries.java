package org.epionset.monitor;

import java.util.List;
import java.util.function.ToLongFunction;
import org.epionset.calibration.SeriesCalibration;
import org.epionset.series.SeriesCounts;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.SolvedPlan;

/**
 * A series of a file, walked once from end to end: what would stand had it gone through the job.
 */
public record JudgedSeries(
    SeriesCounts counts,
    SeriesCalibration calibration,
    Watches watches,
    List<Event> events,
    Status status) {
  /**
   * Judges the series.
   *
   * @param hash names a plan as its stored form would
   * @param lastDay the file's present: the end of its last period
   */
  public static JudgedSeries of(
      SeriesCounts counts,
      SeriesCalibration calibration,
      ToLongFunction<SolvedPlan> hash,
      MonitorOptions options,
      int lastDay) {
    SeriesId series = counts.series();
    Watches watches = new Watches(calibration.planned(hash), options.counting());
    Watches.States states = watches.start();
    List<Event> events =
        watches.walk(states, counts, count -> {}).stream()
            .map(
                finding ->
                    new Event(
                        series, Announcement.of(finding, watches.seasonOf(finding), 0), finding))
            .toList();
    boolean silent =
        Deadlines.endOf(lastDay) >= new Deadlines(options).overdue(counts.lastReport());
    return new JudgedSeries(
        counts,
        calibration,
        watches,
        events,
        Status.of(series, counts.lastReport(), silent, watches, states, options.calendar()));
  }
}
