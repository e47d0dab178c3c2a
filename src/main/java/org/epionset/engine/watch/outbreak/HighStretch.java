package org.epionset.engine.watch.outbreak;

import org.apache.commons.math3.special.Erf;

/** The totals of the high periods that an outbreak is made of, and how rare they are. */
record HighStretch(OutbreakTuning tuning) {
  // The usual two standard deviations, above which cases are high.
  private static final double HIGH_SCORE = 2;
  // Beside a period with this share of the excess, the others hardly count.
  private static final double DOMINANT_SHARE = 0.95;

  static void begin(OutbreakState state, int day) {
    state.sinceDay = day;
    state.stretchCases = 0;
    state.stretchExpected = 0;
    if (state.area != null) {
      state.area.stretchExpected = Double.NaN;
    }
  }

  static void add(OutbreakState state, double cases, double expected) {
    AreaState area = state.area;
    if (area != null && !Double.isNaN(area.expected)) {
      double before =
          Double.isNaN(area.stretchExpected) ? state.stretchExpected : area.stretchExpected;
      area.stretchExpected = before + expected * (area.expected / state.expected);
    } else if (area != null) {
      area.stretchExpected += expected;
    }
    state.stretchCases += cases;
    state.stretchExpected += expected;
  }

  /** Whether the stretch's last period, which has these cases, is high and the rest is not. */
  boolean standsAlone(OutbreakState state, double cases, int day) {
    double earlierCases = Math.max(0, state.stretchCases - cases);
    double expected = higher(state.expected, state.expectedInArea());
    return score(state, cases, expected, 1) >= HIGH_SCORE
        && (cases - expected >= DOMINANT_SHARE * (state.stretchCases - totalExpected(state))
            || score(state, earlierCases, totalExpected(state) - expected, weeksTo(state, day - 1))
                < HIGH_SCORE);
  }

  /** P(at least the stretch's cases) under the quiet law, or NaN without a baseline. */
  double pValue(OutbreakState state) {
    if (Double.isNaN(state.stretchExpected) || state.lawDispersion == 0) {
      return Double.NaN;
    }
    // The score's tail holds only half of P(Y = cases), and half a case less makes up for that.
    double cases = state.stretchCases - state.unit / 2;
    if (cases <= 0) {
      return 1;
    }
    double score = score(state, cases, totalExpected(state), weeksTo(state, state.raisedDay));
    return Erf.erfc(score / Math.sqrt(2)) / 2;
  }

  /**
   * The score of several periods together. The baseline learnt from each of the given number of
   * weeks, so it erred in each anew. Within an outbreak it learns little, and keeps its error.
   */
  private double score(OutbreakState state, double cases, double expected, int weeks) {
    int freedom = Math.max(tuning.learningWeeks(), Math.min(state.weeks, tuning.memoryWeeks()));
    return new QuietLaw(
            state.inCases(expected), state.lawDispersion, state.lawError / weeks, freedom)
        .score(state.inCases(cases));
  }

  private static double totalExpected(OutbreakState state) {
    return higher(state.stretchExpected, state.stretchExpectedInArea());
  }

  /** Cases are only as rare as the higher expectation makes them. The area's may be NaN. */
  private static double higher(double own, double inArea) {
    return inArea > own ? inArea : own;
  }

  private static int weeksTo(OutbreakState state, int day) {
    return 1 + (day - state.sinceDay) / JudgedWeek.DAYS;
  }
}
