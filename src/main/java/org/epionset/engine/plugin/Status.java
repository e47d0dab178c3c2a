package org.epionset.engine.plugin;

import java.util.Set;
import java.util.TreeSet;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/** A series' present state. Each watch adds its own part. */
public final class Status extends FactSheet {
  /** The first that applies is shown, so that a series nobody watches never reads as quiet. */
  public enum State {
    NO_DATA,
    NO_SEASON,
    OFF_SEASON,
    UNCALIBRATED,
    BEFORE,
    DURING,
    AFTER
  }

  /** The fact that names the watches which lack the plan that they should have. */
  public static final String UNCALIBRATED = "uncalibrated";

  /** The fact that gives the first day without a plan, once that is near. */
  public static final String PLANS_END = "plansEnd";

  private final SeriesId series;
  private final Period lastReport;
  private final Set<String> gauges = new TreeSet<>();
  private State state = State.NO_SEASON;

  public Status(SeriesId series, Period lastReport) {
    this.series = series;
    this.lastReport = lastReport;
    put("season", lastReport.lastDay().getYear());
    put("lastReport", lastReport.lastDay());
    put("state", state.name());
  }

  public SeriesId series() {
    return series;
  }

  /** The latest period that the feed has sent. */
  public Period lastReport() {
    return lastReport;
  }

  public State state() {
    return state;
  }

  /** Shows that state, unless the series has been found to have no data. */
  public void show(State shown) {
    state = state == State.NO_DATA ? state : shown;
    put("state", state.name());
  }

  /** Notes that the watch should judge the series and cannot, for lack of a plan. */
  public void noteUnplanned(WatchType type) {
    put(
        UNCALIBRATED,
        get(UNCALIBRATED) instanceof String others ? others + " " + type.name() : type.name());
    gauges.add(Attention.UNCALIBRATED.gauge());
  }

  /** The names of the gauges that count this series. */
  public Set<String> gauges() {
    return gauges;
  }
}
