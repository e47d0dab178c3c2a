package org.epionset.engine.plugin.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.YearRoundType;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.RunningState;
import org.epionset.math.calendar.Period;

/** Draws a watch that needs no season: every series over the whole file. */
public final class TimeLine {
  private TimeLine() {}

  /** It has no panel if the watch runs for no series, or if no period is complete. */
  public static <S extends RunningState> Part of(
      YearRoundType<S> type, List<SeriesView> series, Wording words) {
    List<Panel> panels =
        series.stream()
            .map(SeriesView::counts)
            .filter(counts -> !counts.isEmpty())
            .map(counts -> counts.get(0).period())
            .min(Comparator.comparingInt(Period::lastEpochDay))
            .map(first -> TimeAxis.until(first, SeriesView.lastDay(series)))
            .filter(
                axis ->
                    axis.periods() > 0
                        && series.stream().anyMatch(each -> each.plan().of(type) != null))
            .map(
                axis -> {
                  List<Curve> curves =
                      series.stream().map(each -> curve(type, each, axis)).toList();
                  return new Panel(
                      "",
                      axis.first().lastDay().getYear(),
                      axis,
                      curves,
                      new TimeLineSummary(type, axis, curves, words).summary(),
                      List.of());
                })
            .stream()
            .toList();
    String alphas =
        series.stream()
            .map(each -> (YearRoundSettings) each.settings().of(type))
            .filter(YearRoundSettings::on)
            .map(YearRoundSettings::alpha)
            .distinct()
            .sorted()
            .map(Wording::decimal)
            .collect(Collectors.joining(" or "));
    return new Part(type, panels, Map.of("alphas", alphas));
  }

  /**
   * A backtest's mark at a week, for the page's script. An alarm was on time from one week until
   * another.
   */
  public static Map<String, Object> verdict(
      TimeAxis axis, Period at, Verdict verdict, String text, Period from, Period until) {
    // A week's index among days is that of its middle.
    int halfWeek = axis.daily() ? 3 : 0;
    return Map.of(
        "at",
        axis.indexOf(at),
        "from",
        axis.indexOf(from) - halfWeek,
        "until",
        axis.indexOf(until) + halfWeek,
        "verdict",
        verdict.name(),
        "text",
        text + " An alarm was on time from " + from.label() + " to " + until.label() + ".");
  }

  private static <S extends RunningState> Curve curve(
      YearRoundType<S> type, SeriesView series, TimeAxis axis) {
    List<Curve.Point> points =
        new ArrayList<>(Collections.nCopies(axis.periods(), Curve.Point.unwatched(null)));
    series.counts().stream()
        .filter(count -> axis.indexOf(count.period()) < axis.periods())
        .forEach(count -> points.set(axis.indexOf(count.period()), Curve.Point.unwatched(count)));
    PlannedWatch planned = series.plan().of(type);
    if (planned != null) {
      @SuppressWarnings("unchecked") // The type made this watch.
      Watch<S> watch = (Watch<S>) planned.watch();
      walk(type, watch, series, axis, points);
    }
    return new Curve(
        series.id(),
        points,
        series.eventsOf(type),
        planned != null
            ? List.of()
            : List.of("the settings switch its " + type.name() + " watch off"),
        List.of(),
        new HashMap<>());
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
      if (index >= axis.periods()) {
        break;
      }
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
