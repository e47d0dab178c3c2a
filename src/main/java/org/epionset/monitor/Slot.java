package org.epionset.monitor;

/**
 * The places in a detector's array, counted from its end. The running rule's statistic fills the
 * front. Any change here needs a new {@link Detector#VERSION}.
 */
enum Slot {
  CHAIN_STATE(1),
  STAGE(2),
  EXPECTED(3),
  /** The probability that the last ONSET or END was mistaken. */
  DOUBT(4),
  /** The factor on the table's levels. */
  SCALE(5),
  LAST_DENOMINATOR(6),
  /** Cases over exposure, summed over the season's observed periods, and their number. */
  RATE_SUM(7),
  OBSERVED(8),
  /** The week under way or, once it is over, that week. */
  WEEK_CASES(9),
  WEEK_EXPOSURE(10),
  /** The steps that the rule for the end has taken in this wave. */
  END_STEPS(11),
  /** How many more low weeks must come before an END. */
  LOW_WEEKS_OWED(12),
  INTENSITY(13),
  HIGHEST_INTENSITY(14),
  FURTHER_WAVE(15);

  static final int COUNT = values().length;

  private final int place;

  Slot(int place) {
    this.place = place;
  }

  double of(double[] state) {
    return state[state.length - place];
  }

  void set(double[] state, double value) {
    state[state.length - place] = value;
  }

  void add(double[] state, double value) {
    state[state.length - place] += value;
  }
}
