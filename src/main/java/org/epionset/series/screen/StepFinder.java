package org.epionset.series.screen;

import java.util.Arrays;

/** Finds a step: a flat stretch of weeks, and from one week to the next another at a new level. */
record StepFinder(ScreenTuning tuning) {
  private static final int DAYS_IN_WEEK = 7;

  // Von Neumann's ratio of squared changes to squares is 2 for scatter, and falls with any drift.
  private static final double LEAST_RATIO = 1.4;

  // A slope through both stretches may account for this much of the change. In a ramp it is all.
  private static final double LARGEST_RAMP = 0.3;

  /** Takes a period that is believed. */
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

  /** A small step takes longer to show, so it is sought for twice the shortest wait. */
  private void closeWeek(ScreenState state, int day) {
    int kept = tuning.weeksBeforeStep() + 2 * tuning.weeksAfterStep() - 1;
    int had = state.weekLevels.length;
    double[] logs = Arrays.copyOfRange(state.weekLevels, Math.max(0, had - kept), had + 1);
    logs[logs.length - 1] = Math.log((state.weekCases + state.oneCase() / 2) / state.weekWeight);
    state.weekLevels = logs;
    state.weekCases = 0;
    state.weekWeight = 0;
    if (state.step != null
        && day - state.step.foundDay() > tuning.stepMemoryWeeks() * DAYS_IN_WEEK) {
      state.step = null;
    }
    // Among days a step may fall inside a week, which then belongs to neither side.
    int mixed = state.periodsPerWeek() > 1 ? 1 : 0;
    for (int at = tuning.weeksBeforeStep(); at <= logs.length - tuning.weeksAfterStep(); at++) {
      Stretch before = Stretch.of(logs, at - tuning.weeksBeforeStep(), at - mixed);
      Stretch after = Stretch.of(logs, at, logs.length);
      if (isStep(before, after)) {
        state.step =
            new LevelStep(day, Math.exp(before.mean()), Math.exp(after.mean() - before.mean()));
        state.weekLevels = Arrays.copyOfRange(logs, at, logs.length);
        return;
      }
    }
  }

  /** Student's t for the two means must be large, each stretch flat, and the change abrupt. */
  private boolean isStep(Stretch before, Stretch after) {
    int weeks = before.weeks() + after.weeks();
    double change = after.mean() - before.mean();
    double squares = before.squares() + after.squares();
    double error = Math.sqrt(squares / (weeks - 2) * (1.0 / before.weeks() + 1.0 / after.weeks()));
    double slope = (before.tilt() + after.tilt()) / (before.leverage() + after.leverage());
    return Math.abs(change)
            > Math.max(Math.log(tuning.smallestStep()), tuning.stepDistance() * error)
        && before.changes() + after.changes() + 1e-9 >= LEAST_RATIO * squares
        && Math.abs(slope * weeks / 2 / change) < LARGEST_RAMP;
  }
}
