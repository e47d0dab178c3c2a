package org.epionset.engine.plugin.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.plugin.YearRoundType;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.RunningState;

/** Draws a series as a watch that needs no season saw it. */
public final class TimeLine {
  private TimeLine() {}

  public static <S extends RunningState> Curve of(YearRoundType<S> type, SeriesView series) {
    PlannedWatch planned = series.plan().of(type);

    Curve curve =
        Curve.unwatched(
            series.counts(),
            series.axis(),
            planned != null
                ? List.of()
                : List.of(
                    series.settings().isOn(type)
                        ? "It has no plan yet. Run calibrate."
                        : "The settings switch it off."));
    if (planned != null) {
      @SuppressWarnings("unchecked") // The type made this watch.
      Watch<S> watch = (Watch<S>) planned.watch();
      walk(type, watch, series, curve.axis(), curve.points());
    }
    return curve;
  }

  private static <S extends RunningState> void walk(
      YearRoundType<S> type,
      Watch<S> watch,
      SeriesView series,
      TimeAxis axis,
      List<Curve.Point> points) {
    Map<Integer, EventKind> announced = new HashMap<>();
    series
        .eventsOf(type)
        .forEach(event -> announced.put(event.period().lastEpochDay(), event.kind()));
    S state = watch.start();
    PeriodState before = PeriodState.LEARNING;
    boolean open = false;
    for (Count count : series.plan().judged(series.counts())) {
      int index = axis.indexOf(count.period());

      List<Finding> found = watch.walk(state, List.of(count), taken -> {});
      // An event's period is shown as it was before the watch started afresh.
      Assessment seen =
          found.isEmpty()
              ? Objects.requireNonNull(watch.assess(state))
              : found.get(found.size() - 1).assessment();
      EventKind event = announced.get(count.period().lastEpochDay());
      open = event == null ? open : event != type.closing();
      PeriodState look = type.look(seen);
      boolean judged = type.hasJudged(state, seen.count());
      boolean awaitsSignal =
          (before == PeriodState.QUIET || before == PeriodState.RECEDING)
              && look != PeriodState.LEARNING;

      points.set(
          index,
          new Curve.Point(
              !judged
                  ? PeriodState.unjudged(count)
                  : look == PeriodState.IN_SIGNAL && !open ? PeriodState.UNANNOUNCED : look,
              points.get(index).count(),
              judged ? seen : null,
              awaitsSignal ? 'r' : Curve.RESTING,
              type.remark(state, seen.count())));
      before = look;
    }
  }
}
