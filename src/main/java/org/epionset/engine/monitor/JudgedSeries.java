package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.epionset.engine.calibration.SeriesCalibration;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.wave.WaveState;
import org.epionset.math.calendar.Period;

/**
 * A series of a file, walked once from end to end: what would stand had it gone through the job.
 */
public record JudgedSeries(
    SeriesCalibration calibration,
    Watches watches,
    List<Event> events,
    Status status,
    List<AdjustedPeriod> adjusted) {
  /** The last day is the file's present: the end of its last period. */
  public static JudgedSeries of(
      SeriesCalibration calibration, SeriesPlan plan, MonitorOptions options, int lastDay) {
    SeriesCounts counts = calibration.counts();
    SeriesId series = counts.series();
    Watches watches = new Watches(plan, options.counting());
    Watches.States states = watches.start();
    List<AdjustedPeriod> adjusted = new ArrayList<>();
    List<Finding> all =
        watches.walk(
            states,
            plan.delay().correct(counts, counts.dayKnown()),
            count -> {
              AdjustedPeriod last = watches.lastAdjusted(states, count.period());
              if (last != null && last.period().equals(count.period())) {
                adjusted.add(last);
              }
            });
    List<Finding> findings =
        PastWaves.leaveOut(
            all, watches.firstWaveDay(), counts.lastReport().lastEpochDay(), finding -> false);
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
        Status.of(series, counts.lastReport(), silent, watches, states),
        adjusted);
  }

  /**
   * Walks the series again under any plan. The listener gets each period with the states after it.
   */
  public List<Finding> walk(SeriesPlan plan, BiConsumer<Period, Watches.States> listener) {
    Watches other = watches.under(plan);
    Watches.States states = other.start();
    return other.walk(
        states,
        plan.delay().correct(counts(), counts().dayKnown()),
        count -> listener.accept(count.period(), states));
  }

  /**
   * The findings under each of several variants of its plan, for which it is screened only once.
   */
  public List<List<Finding>> findingsUnder(List<SeriesPlan> plans) {
    if (plans.isEmpty()) {
      return List.of();
    }
    ScreenState screen = new ScreenState();
    List<List<Finding>> findings = new ArrayList<>();
    List<Consumer<Count>> judges = new ArrayList<>();
    for (SeriesPlan plan : plans) {
      Watches other = watches.under(plan);
      Watches.States states = new Watches.States(other.season().start(), new WaveState(), screen);
      List<Finding> own = new ArrayList<>();
      Consumer<Finding> found = own::add;
      findings.add(own);
      judges.add(count -> other.judge(states, count, found));
    }
    for (Count count : watches.plan().delay().correct(counts(), counts().dayKnown())) {
      Count judged = watches.screen(screen, count);
      for (Consumer<Count> judge : judges) {
        judge.accept(judged);
      }
    }
    return findings;
  }

  /** Every period that the season watch judged, in order. */
  public List<SeasonAssessment> seasonAssessments() {
    List<SeasonAssessment> all = new ArrayList<>();
    walk(
        watches.plan(),
        (period, states) -> {
          SeasonAssessment seen = watches.season().assess(states.season());
          if (seen != null && seen.count().period().equals(period)) {
            all.add(seen);
          }
        });
    return all;
  }

  public SeriesCounts counts() {
    return calibration.counts();
  }
}
