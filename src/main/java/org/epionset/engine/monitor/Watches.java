package org.epionset.engine.monitor;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.RunningState;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Concern;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** The screen and all the watches of one series, under its present plan. */
public final class Watches {
  private final SeriesPlan plan;
  private final long fingerprint;

  public Watches(SeriesPlan plan) {
    this(plan, plan.fingerprint());
  }

  private Watches(SeriesPlan plan, long fingerprint) {
    this.plan = plan;
    this.fingerprint = fingerprint;
  }

  /** The same watches for a series whose counts before the epoch day are no longer kept. */
  Watches from(int day) {
    List<PlannedWatch> later =
        plan.watches().stream()
            .map(
                each ->
                    new PlannedWatch(
                        each.type(), each.watch().from(day), each.fingerprint(), each.firstDay()))
            .toList();
    return new Watches(
        new SeriesPlan(later, plan.unplanned(), plan.delay(), plan.screened()), fingerprint);
  }

  public SeriesPlan plan() {
    return plan;
  }

  long fingerprint() {
    return fingerprint;
  }

  public WatchStates start() {
    return completed(new WatchStates());
  }

  /** The watches that cannot go on from these states. Without the screen's, none can. */
  List<WatchType> lacking(WatchStates states) {
    List<WatchType> lacking = new ArrayList<>(0);
    for (PlannedWatch planned : plan.watches()) {
      if (states.screen == null || states.of(planned.type()) == null) {
        lacking.add(planned.type());
      }
    }
    return lacking;
  }

  /** The watches whose states are of an earlier method. */
  List<WatchType> changed(WatchStates states) {
    List<WatchType> changed = new ArrayList<>(0);
    for (PlannedWatch planned : plan.watches()) {
      RunningState state = states.of(planned.type());
      if (state != null && state.isOfEarlierMethod()) {
        changed.add(planned.type());
      }
    }
    return changed;
  }

  /** Gives a new state to the screen and to each watch that has none, and returns the states. */
  WatchStates completed(WatchStates states) {
    states.screen = Objects.requireNonNullElseGet(states.screen, ScreenState::new);
    lacking(states).forEach(type -> states.set(type, type.newState()));
    changed(states).forEach(type -> Objects.requireNonNull(states.of(type)).adoptMethod());
    return states;
  }

  /**
   * Readies the states to walk on with. A watch that does not run is left out, as its state would
   * go stale.
   */
  WatchStates resumed(WatchStates states) {
    WatchTypes.ALL.stream()
        .filter(type -> plan.of(type) == null)
        .forEach(type -> states.set(type, null));
    return states;
  }

  /** Takes the next period, already corrected for delay. */
  public void step(WatchStates states, Count count, Consumer<Finding> findings) {
    Count judged = plan.screen(Objects.requireNonNull(states.screen), count);
    for (PlannedWatch planned : plan.watches()) {
      planned.untyped().step(Objects.requireNonNull(states.of(planned.type())), judged, findings);
    }
  }

  /** The listener hears of each period once the states have taken it. */
  public List<Finding> walk(WatchStates states, List<Count> counts, Consumer<Count> listener) {
    List<Finding> findings = new ArrayList<>();
    Consumer<Finding> found = findings::add;
    for (Count count : counts) {
      step(states, count, found);
      listener.accept(count);
    }
    return findings;
  }

  /** The last period as that watch saw it. */
  @Nullable Assessment assess(WatchStates states, WatchType type) {
    PlannedWatch planned = plan.of(type);
    RunningState state = states.of(type);
    return planned == null || state == null ? null : planned.untyped().assess(state);
  }

  /** The states are absent for a series that has not been judged yet. */
  public Status status(
      SeriesId series, Period lastReport, boolean silent, @Nullable WatchStates states) {
    Status status = new Status(series, lastReport);
    if (silent) {
      status.show(Status.State.NO_DATA);
    }
    WatchTypes.ALL.forEach(
        type -> type.describe(plan.of(type), states == null ? null : states.of(type), status));
    AdjustedPeriod adjusted = states == null ? null : lastAdjusted(states, lastReport);
    ScreenState screen = states == null ? null : states.screen;
    if (screen != null && !Double.isNaN(screen.latestCases)) {
      status.put("latestDate", LocalDate.ofEpochDay(screen.latestDay).toString());
      status.put("latestCases", screen.latestCases);
    }
    if (screen != null
        && screen.latestDay == lastReport.lastEpochDay()
        && Double.isNaN(screen.latestCases)
        && plan.watches().stream().anyMatch(planned -> !planned.type().judgesSeasons())) {
      status.show(Status.State.NO_DATA);
    }
    plan.unplanned().forEach(status::noteUnplanned);
    if (adjusted != null) {
      status.put("adjustedPeriod", adjusted.period().label());
      status.put("adjustment", adjusted.adjustment().words());
    }
    Concern.of(List.of(), status)
        .forEach(concern -> status.gauges().add(concern.attention().gauge()));
    return status;
  }

  /**
   * The latest period that was not judged as reported, if that lies within a quarter of the given
   * one.
   */
  static @Nullable AdjustedPeriod lastAdjusted(WatchStates states, Period now) {
    ScreenState screen = states.screen;
    return screen == null
            || screen.adjustedPeriod == null
            || screen.adjustment == null
            || now.lastEpochDay() - screen.adjustedPeriod.lastEpochDay()
                >= 7 * Counting.QUARTER_WEEKS
        ? null
        : new AdjustedPeriod(screen.adjustedPeriod, screen.adjustment);
  }

  /** Whether a watch can say if the event holds. Without a plan none can, and the event stands. */
  boolean covers(Announcement announced) {
    PlannedWatch planned = plan.of(announced.type());
    return planned != null && planned.watch().covers(announced.season());
  }

  /**
   * The last day of the next period that the feed owes. It may pause only while every watch allows
   * it.
   */
  int nextDueDay(Period last) {
    int day = Integer.MAX_VALUE;
    for (PlannedWatch planned : plan.watches()) {
      day = Math.min(day, planned.watch().nextDueDay(last));
    }
    return day == Integer.MAX_VALUE ? last.plus(1).lastEpochDay() : day;
  }

  boolean mayResumeAt(Period period, boolean firstReport) {
    return plan.watches().stream()
        .anyMatch(planned -> planned.watch().mayResumeAt(period, firstReport));
  }
}
