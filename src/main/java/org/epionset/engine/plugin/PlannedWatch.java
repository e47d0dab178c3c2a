package org.epionset.engine.plugin;

import java.time.LocalDate;
import org.epionset.engine.series.RunningState;

/**
 * One watch, ready to judge one series.
 *
 * @param fingerprint changes whenever its plan does
 * @param firstDay signals that were over by this epoch day are history, and are not announced
 */
public record PlannedWatch(WatchType type, Watch<?> watch, long fingerprint, int firstDay) {
  /** The first day of a watch that announces all its signals. */
  public static final int ALWAYS = (int) LocalDate.of(1700, 1, 1).toEpochDay();

  /** The watch, for callers that hold its state without knowing the type. */
  @SuppressWarnings("unchecked") // A state is only ever given to a watch of the type that made it.
  public Watch<RunningState> untyped() {
    return (Watch<RunningState>) watch;
  }
}
