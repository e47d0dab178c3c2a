package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanBook;
import org.epionset.engine.calibration.PlanFormat;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.signal.Event;
import org.epionset.math.calendar.Period;

/**
 * A series walked once from end to end: what would stand had it gone through the job in order.
 *
 * @param notes what calibration said of it
 * @param adjusted every period that was not judged as reported
 */
public record JudgedSeries(
    SeriesCounts counts,
    SeriesSettings settings,
    SeriesPlan plan,
    List<CalibrationNotes.Note> notes,
    List<Event> events,
    Status status,
    List<AdjustedPeriod> adjusted) {
  /**
   * Calibrates a whole feed and judges each series, on all cores and without Flink.
   *
   * @param lastDay the feed's present: the end of its last period
   * @param listener hears of each calibration, from any thread
   */
  public static List<JudgedSeries> allOf(
      List<SeriesCounts> feed,
      int lastDay,
      CalibrationOptions calibration,
      MonitorOptions options,
      PlanFormat format,
      Consumer<CalibrationNotes> listener) {
    Calibrator calibrator = new Calibrator(calibration);
    PlanBook book = options.planBook(calibration.settings(), format);
    calibrator
        .shared(slot -> null, WatchStart.from(calibration.firstDay()))
        .forEach(plan -> book.take(book.entry(plan, 0)));
    return calibrator.calibrateAll(
        feed,
        result -> {
          OwnedPlans own =
              new OwnedPlans(result.plans().stream().map(plan -> book.entry(plan, 0)).toList());
          JudgedSeries judged =
              of(
                  result.counts(),
                  result.settings(),
                  book.plan(result.counts().series(), own, 0),
                  result.notes(),
                  options,
                  lastDay);
          listener.accept(result.summary());
          return judged;
        });
  }

  public static JudgedSeries of(
      SeriesCounts counts,
      SeriesSettings settings,
      SeriesPlan plan,
      List<CalibrationNotes.Note> notes,
      MonitorOptions options,
      int lastDay) {
    Watches watches = new Watches(plan);
    WatchStates states = watches.start();
    List<AdjustedPeriod> adjusted = new ArrayList<>();
    List<Finding> found =
        watches.walk(
            states,
            plan.delay().correct(counts, counts.dayKnown()),
            count -> {
              AdjustedPeriod last = Watches.lastAdjusted(states, count.period());
              if (last != null && last.period().equals(count.period())) {
                adjusted.add(last);
              }
            });
    Period last = counts.lastReport();
    Period begins = counts.isEmpty() ? last : counts.get(0).period();
    int first = options.counting().quarterOf(begins);
    List<Event> events = new ArrayList<>();
    new Announcer(
            counts.series(),
            watches,
            new Retention(null, null),
            new OpenQuarters(QuarterStore.inMemory(), options.counting(), first, 0),
            events::add)
        .reconcile(
            new Announcer.Findings(
                found,
                first,
                begins.lastEpochDay(),
                last.lastEpochDay(),
                announced -> null,
                List.of()));
    boolean silent = Period.endOf(lastDay) >= new Deadlines(options).overdue(last, watches);
    return new JudgedSeries(
        counts,
        settings,
        plan,
        notes,
        events,
        watches.status(counts.series(), last, silent, states),
        adjusted);
  }

  public SeriesView view() {
    return new SeriesView(
        counts, settings, plan, notes, events.stream().map(Event::shown).toList());
  }

  /** The view's counts under its plan. The epoch day is the feed's present. */
  public static JudgedSeries of(SeriesView view, MonitorOptions options, int lastDay) {
    return of(view.counts(), view.settings(), view.plan(), view.notes(), options, lastDay);
  }
}
