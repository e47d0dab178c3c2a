package org.epionset.engine.watch.wave;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.LevelStep;
import org.epionset.math.calendar.Period;

/**
 * Keeps a dip, an outage or a change of scale from ending a wave, and the return from one from
 * passing for a rise.
 */
record Dips(WaveTuning tuning) {
  // Christmas and New Year touch three weeks, and the week after them is the return.
  private static final int DIP_WEEKS = 4;
  // A sudden drop holds a FALL back for two weeks.
  private static final int HELD_DAYS = 14;
  private static final double[] NONE = {};

  /** Takes a week before it is judged. */
  void take(WaveState state, Week week, double oneCase) {
    double noise = Math.exp(-tuning.dipDistance() * Math.sqrt(state.noiseVariance));
    double share = Math.min(tuning.dipShare(), noise);
    if (state.phase == WavePhase.RISING) {
      forget(state);
    } else {
      followReturn(
          state,
          week,
          state.phase == WavePhase.QUIET ? Math.min(tuning.quietDipShare(), noise) : share,
          oneCase);
    }

    // A decline that goes on at its pace is no sudden drop.
    double foreseen =
        Math.min(state.latest, state.level)
            * (state.latest < state.previous ? state.latest / state.previous : 1);
    if (week.lastDay() - state.judgedDay <= Week.DAYS
        && week.lastDay() - state.dropDay > DIP_WEEKS * Week.DAYS
        && week.value() + oneCase < share * (foreseen + oneCase)) {
      state.dropDay = week.lastDay();
    }
  }

  /**
   * Where the baseline has just followed the counts far down, it also follows them back up. The
   * first month after a FALL is left out, since a low there is the wave's trough.
   */
  private static void followReturn(WaveState state, Week week, double share, double oneCase) {
    double[] recent = state.recentBaselines;
    if (recent.length < DIP_WEEKS) {
      recent = Arrays.copyOf(recent, recent.length + 1);
    } else {
      double before = StatUtils.max(recent);
      double back = Math.min(before, week.value());
      if (back > state.baseline && state.baseline + oneCase < share * (before + oneCase)) {
        state.baseline = back;
        state.level = Math.max(state.level, back);
        state.latest = Math.max(state.latest, back);
      }
      System.arraycopy(recent, 1, recent, 0, DIP_WEEKS - 1);
    }
    recent[recent.length - 1] = Math.min(state.baseline, state.latest);
    state.recentBaselines = recent;
  }

  static void forget(WaveState state) {
    state.recentBaselines = NONE;
  }

  static boolean holdsFall(WaveState state) {
    return state.judgedDay - state.dropDay < HELD_DAYS;
  }

  /**
   * The screen has found that the counts have collapsed for good, or are back from that. They go on
   * from the new level.
   */
  static void takeLeap(WaveState state, LevelStep leap, Period period) {
    double level =
        leap.before()
            * leap.factor()
            / (Double.isNaN(state.lastDenominator) ? WeekReader.exposure(state, period) : 1);
    double oneCase = WeekReader.oneCase(state);
    state.recentPeak *= leap.rescale();
    state.wander.shift(Math.log((level + oneCase) / (state.level + oneCase)));
    state.prior.forgetLevels();
    forget(state);
    Arrays.fill(state.dailyCases, Double.NaN);
    if (leap.rescale() < 1) {
      // Fewer cases are noisier, so the noise is learnt as in a series' first quarter.
      state.weeks = Math.min(state.weeks, Counting.QUARTER_WEEKS);
      state.resolution *= leap.rescale();
    }
    if (state.phase != WavePhase.RISING) {
      state.baseline = level;
      state.baselineBeforeDip = level;
      state.level = level;
      state.latest = level;
      state.previous = level;
      state.rise = 0;
      state.roberts = 0;
      state.cusum = 0;
    }
  }
}
