package org.epionset.engine.watch.season;

import org.epionset.engine.series.LevelStep;
import org.epionset.engine.watch.season.SeasonState.Stage;
import org.jspecify.annotations.Nullable;

/** Turns a period's denominator into the exposure that the plan's levels are multiplied by. */
final class Scaling {
  private final SeasonPlan plan;
  private final double steepestRise;

  /**
   * The season's unit over the plan's. Only a collapse takes the scale below its lowest opening
   * factor.
   */
  static double unit(SeasonState state) {
    return state.scale < SeasonTuning.LOWEST_OPENING_FACTOR ? state.scale : 1;
  }

  Scaling(SeasonPlan plan) {
    this.plan = plan;
    steepestRise = Math.pow(SeasonTuning.STEEPEST_WEEKLY_RISE, 1.0 / plan.periodsPerWeek());
  }

  /**
   * Adds the period to the season's and the week's sums and, early in a season that has had no
   * alarm, moves the scale. Returns the exposure to judge the period by; NaN if there is none.
   */
  double take(
      SeasonState state, int index, double cases, double denominator, @Nullable LevelStep step) {
    boolean leapt = step != null && step.isLeap() && step.foundDay() >= state.firstDay;
    if (step != null
        && leapt
        && plan.isFitted()
        && state.stage == Stage.BEFORE
        && state.last != null
        && step.foundDay() == state.last.period().lastEpochDay()) {
      state.scale *=
          step.rescale() < 1
              ? step.rescale()
              : Math.min(step.rescale(), Math.max(1, 1 / state.scale));
    }
    int periodsPerWeek = plan.periodsPerWeek();
    double rhythm = periodsPerWeek == 1 ? 1 : plan.weekdays().get(index % 7);
    double exposure = plan.model().family().exposure(denominator) * rhythm;
    if (index % periodsPerWeek == 0) {
      state.weekCases = 0;
      state.weekExposure = 0;
    }
    if (Double.isNaN(cases + exposure)) {
      return exposure * state.scale;
    }
    state.weekCases += cases;
    state.weekExposure += exposure;
    // Weighing by the weekday keeps a day with few reports from swaying the mean.
    state.rateSum += cases / exposure * rhythm;
    state.observed += rhythm;
    if (plan.opening() != null
        && !leapt
        && state.stage == Stage.BEFORE
        && index < SeasonTuning.OPENING_WEEKS * periodsPerWeek) {
      // As far as a known step explains the opening, the levels follow it in full and at once.
      double explained = plan.opening().explainedBy(step, state.meanRate());
      double reachable =
          steepestRise * (explained > 1 ? Math.max(explained, state.scale) : state.scale);
      state.scale =
          Math.min(explained * plan.opening().factor(state.meanRate() / explained), reachable);
    }
    double last = state.lastExposure;
    state.lastExposure = exposure;
    // When routine visits fall, as on holidays, a share rises with no more illness.
    double steadied =
        plan.isFitted() && periodsPerWeek == 1 && last > exposure
            ? Math.min(Math.sqrt(last * exposure), SeasonTuning.LARGEST_DENOMINATOR_DIP * exposure)
            : exposure;
    return steadied * state.scale;
  }
}
