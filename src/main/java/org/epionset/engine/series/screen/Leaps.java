package org.epionset.engine.series.screen;

import org.epionset.engine.series.Count;
import org.epionset.engine.series.LevelStep;

/** Follows a series' collapse to under a third of its level, and its return. */
record Leaps(ScreenTuning tuning) {
  // A level is steady at this share of the last month's, and a fall from it to under a fifth is no
  // course of a disease.
  private static final double STEADY_SHARE = 0.8;
  private static final double SHARP_FALL = 0.2;
  // Above so many times the year's mean, a steady level is an outbreak's, and a fall is its end.
  private static final double USUAL_FOLD = 2;
  // Below this share the series was in a steep decline already.
  private static final double LEAST_SHARE = 0.7;
  // From fewer cases a week, a fall to none may be chance.
  private static final double FEWEST_WEEKLY_CASES = 10;
  // With fewer, a small epidemic may look steady in its last weeks.
  private static final double STEADY_WEEKLY_CASES = 30;

  /**
   * An outage has lasted so long that its low counts are believed. An epidemic can end as fast, so
   * it is a collapse only if it goes far below the series' earlier lows, or comes from a level that
   * was not falling.
   */
  void takeCollapse(ScreenState state, Shortfall run, int day) {
    double floor = run.forecast().floor();
    boolean nothing =
        run.reported() < tuning.fewCases() * state.oneCase() && run.reported() % 1 == 0;
    double level = nothing ? 0 : floor * run.reported() / run.least();
    double recent = state.slowCases / state.slowWeight;
    boolean steady =
        run.least() >= STEADY_WEEKLY_CASES * tuning.outageWeeks() * state.oneCase()
            && floor >= STEADY_SHARE * recent
            && floor <= USUAL_FOLD * state.yearLevel
            && level < SHARP_FALL * floor;
    boolean enough = run.least() >= FEWEST_WEEKLY_CASES * tuning.outageWeeks() * state.oneCase();
    // Nothing at all is below the earlier lows only if those were more than a few cases.
    double reached = nothing ? state.oneCase() * floor * run.periods() / run.least() : level;
    if (enough
        && floor >= LEAST_SHARE * recent
        && (steady || reached < tuning.outageShare() * state.lowLevel)) {
      // A wave's height is no level to return to, or the next wave's start would pass for a return.
      double before = Math.min(floor, state.yearLevel);
      note(
          state,
          day,
          state.step != null && state.step.isCollapse() ? state.step.before() : before,
          level * before / floor);
    }
  }

  /**
   * Takes a reported period. After an outage the first few cases are a return. At a lower scale
   * only a threefold leap is one, since a wave climbs by degrees.
   */
  void takeIfBack(ScreenState state, Count count, double weight) {
    LevelStep collapse = state.step;
    if (collapse == null || !collapse.isCollapse()) {
      return;
    }
    double level = count.cases() / weight;
    boolean back =
        collapse.factor() == 0
            ? count.cases() >= tuning.fewCases() * state.oneCase()
            : count.cases() >= 2 * tuning.fewCases() * state.oneCase()
                && tuning.outageShare() * level
                    >= Math.max(state.reportedLevel, collapse.factor() * collapse.before())
                && state.reportedLevel < 2 * collapse.factor() * collapse.before();
    if (back) {
      note(state, count.period().lastEpochDay(), collapse.before(), level);
      // Only what is far above the old level is a spike.
      state.reportedLevel = collapse.before();
      state.fastCases = Math.min(level, collapse.before()) * state.fastWeight;
      state.slowCases = Math.min(level, collapse.before()) * state.slowWeight;
    }
  }

  private void note(ScreenState state, int day, double before, double level) {
    double factor = level < tuning.outageShare() * before ? level / before : 1;
    double unit = state.step == null ? 1 : state.step.unit();
    state.step = new LevelStep(day, before, factor, (factor > 0 ? factor : 1) / unit, true);
    state.weekLevels = new double[0];
  }
}
