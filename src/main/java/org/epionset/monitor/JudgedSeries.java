package org.epionset.monitor;

import java.util.List;
import org.epionset.calibration.SeriesCalibration;
import org.epionset.calibration.SeriesPlan;
import org.epionset.series.SeriesCounts;
import org.epionset.series.SeriesId;
import org.epionset.watch.Finding;

/**
 * A series of a file, walked once from end to end: what would stand had it gone through the job.
 */
public record JudgedSeries(
    SeriesCalibration calibration, Watches watches, List<Event> events, Status status) {
  /** The last day is the file's present: the end of its last period. */
  public static JudgedSeries of(
      SeriesCalibration calibration, SeriesPlan plan, MonitorOptions options, int lastDay) {
    SeriesCounts counts = calibration.counts();
    SeriesId series = counts.series();
    Watches watches = new Watches(plan, options.counting());
    Watches.States states = watches.start();
    List<Finding> findings =
        PastWaves.leaveOut(
            watches.walk(states, plan.delay().correct(counts, counts.dayKnown()), count -> {}),
            watches.firstWaveDay(),
            counts.lastReport().lastEpochDay(),
            finding -> false);
    List<Event> events =
        findings.stream()
            .map(finding -> new Event(series, Announcement.of(finding, 0), finding))
            .toList();
    boolean silent =
        Deadlines.endOf(lastDay) >= new Deadlines(options).overdue(counts.lastReport(), plan);
    return new JudgedSeries(
        calibration,
        watches,
        events,
        Status.of(series, counts.lastReport(), silent, watches, states));
  }

  public SeriesCounts counts() {
    return calibration.counts();
  }
}
