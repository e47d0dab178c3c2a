package org.epionset.engine.series.screen;

import java.util.Arrays;
import org.epionset.engine.series.LevelStep;

/** Finds a step: a flat stretch of weeks, followed at once by a flat one at another level. */
record StepFinder(ScreenTuning tuning) {
  private static final int DAYS_IN_WEEK = 7;

  // Von Neumann's ratio of squared changes to squares is 2 for scatter, and falls with any drift.
  private static final double LEAST_RATIO = 1.4;

  // A slope through both stretches may account for this much of the change. In a ramp it is all.
  private static final double LARGEST_RAMP = 0.3;
  // With fewer cases a week on both sides, the end of a small epidemic looks like a step.
  private static final double FEWEST_CASES = 10;
  // The two weeks on each side must show this much of the change, and the one week on each side
  // that much.
  private static final double LEAST_JUMP = 0.75;
  private static final double LEAST_FIRST_JUMP = 0.6;
  // The change in standard deviations of the two stretches, which may be flat by luck, and of the
  // series' usual noise.
  private static final double OWN_DEVIATIONS = 4;
  private static final double USUAL_DEVIATIONS = 3;

  /** Takes a period that the screen has not set aside. */
  void take(ScreenState state, int day, double cases, double weight) {
    int week = Math.floorDiv(day, DAYS_IN_WEEK);
    if (state.weekWeight > 0 && week > Math.floorDiv(state.believedDay, DAYS_IN_WEEK)) {
      closeWeek(state, day);
    }
    state.weekCases += cases;
    state.weekWeight += weight;
    if (state.periodsPerWeek() == 1) {
      closeWeek(state, day);
    }
  }

  /** Tries each week 7 to 14 weeks back as the start of a step, as a small one shows later. */
  private void closeWeek(ScreenState state, int day) {
    int kept = tuning.weeksBeforeStep() + 2 * tuning.weeksAfterStep() - 1;
    double oneCase = state.oneCase() / state.weekWeight;
    double[] logs = state.weekLevels;
    if (logs.length > kept) {
      System.arraycopy(logs, 1, logs, 0, logs.length - 1);
    } else {
      logs = Arrays.copyOf(logs, logs.length + 1);
    }
    logs[logs.length - 1] = Math.log((state.weekCases + state.oneCase() / 2) / state.weekWeight);
    state.weekLevels = logs;
    state.weekCases = 0;
    state.weekWeight = 0;
    if (state.step != null
        && day - state.step.foundDay()
            > (state.step.isCollapse() ? tuning.collapseMemoryWeeks() : tuning.stepMemoryWeeks())
                * DAYS_IN_WEEK) {
      state.step = null;
    }
    // Among days a step may fall inside a week, which then belongs to neither side.
    int mixed = state.periodsPerWeek() > 1 ? 1 : 0;
    RunningSums sums = new RunningSums(logs);
    for (int at = tuning.weeksBeforeStep(); at <= logs.length - tuning.weeksAfterStep(); at++) {
      int from = at - tuning.weeksBeforeStep();
      if (differ(sums, from, at - mixed, at, logs.length)) {
        Stretch before = Stretch.of(logs, from, at - mixed);
        Stretch after = Stretch.of(logs, at, logs.length);
        if (isAbrupt(before, after)) {
          state.step =
              new LevelStep(
                  day,
                  Math.exp(before.mean()),
                  Math.exp(after.mean() - before.mean()),
                  Double.NaN,
                  Math.max(before.mean(), after.mean()) > Math.log(FEWEST_CASES * oneCase)
                      && standsOut(state, logs, at, before, after));
          state.weekLevels = Arrays.copyOfRange(logs, at, logs.length);
          return;
        }
      }
    }
  }

  /** Whether the means of two stretches differ by a large factor, and by a large Student's t. */
  private boolean differ(RunningSums sums, int from, int to, int nextFrom, int nextTo) {
    int before = to - from;
    int after = nextTo - nextFrom;
    double change = sums.mean(nextFrom, nextTo) - sums.mean(from, to);
    double squares = sums.squares(from, to) + sums.squares(nextFrom, nextTo);
    double variance = squares * (before + after) / ((before + after - 2) * before * after);
    return change * change > tuning.stepDistance() * tuning.stepDistance() * variance
        && Math.abs(change) > Math.log(tuning.smallestStep());
  }

  /**
   * Whether the change came at once, and is far beyond the scatter of both stretches and of the
   * series as a whole. Two plateaus of a wave seldom pass.
   */
  private static boolean standsOut(
      ScreenState state, double[] logs, int at, Stretch before, Stretch after) {
    int last = at - (state.periodsPerWeek() > 1 ? 2 : 1);
    double change = after.mean() - before.mean();
    double jump = (logs[at] + logs[at + 1] - logs[last] - logs[last - 1]) / 2;
    double variance = (before.squares() + after.squares()) / (before.weeks() + after.weeks() - 2);
    return jump / change >= LEAST_JUMP
        && (logs[at] - logs[last]) / change >= LEAST_FIRST_JUMP
        && change * change
            >= Math.max(
                OWN_DEVIATIONS * OWN_DEVIATIONS * variance,
                USUAL_DEVIATIONS * USUAL_DEVIATIONS * state.dispersion / state.periodsPerWeek());
  }

  /** Whether each stretch is flat, and the change between them no ramp. */
  private static boolean isAbrupt(Stretch before, Stretch after) {
    int weeks = before.weeks() + after.weeks();
    double change = after.mean() - before.mean();
    double slope = (before.tilt() + after.tilt()) / (before.leverage() + after.leverage());
    return before.changes() + after.changes() + 1e-9
            >= LEAST_RATIO * (before.squares() + after.squares())
        && Math.abs(slope * weeks / 2 / change) < LARGEST_RAMP;
  }

  /**
   * The mean and the squares of any stretch, without a loop. Nearly every candidate fails on these,
   * and making a {@link Stretch} for each would slow the screen by half.
   */
  private static final class RunningSums {
    private final double[] sums;
    private final double[] squares;

    RunningSums(double[] values) {
      sums = new double[values.length + 1];
      squares = new double[sums.length];
      for (int i = 0; i < values.length; i++) {
        sums[i + 1] = sums[i] + values[i];
        squares[i + 1] = squares[i] + values[i] * values[i];
      }
    }

    double mean(int from, int to) {
      return (sums[to] - sums[from]) / (to - from);
    }

    double squares(int from, int to) {
      return squares[to] - squares[from] - (sums[to] - sums[from]) * mean(from, to);
    }
  }
}
