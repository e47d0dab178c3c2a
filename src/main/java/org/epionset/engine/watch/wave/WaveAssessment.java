package org.epionset.engine.watch.wave;

import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * One period as the wave watch saw it. Levels are cases in one period at this period's denominator;
 * for days they are means over a week. What describes a wave is NaN or null unless the phase is
 * RISING or the assessment is that of a FALL.
 *
 * @param expected the baseline; NaN before the first week
 * @param statistic the Roberts statistic, which keeps its value from a RISE until the FALL
 * @param doublingDays the mean doubling time from the start of the climb to its highest week
 * @param roseFrom the baseline that the wave left
 * @param since the likeliest first period of the climb
 * @param peakPeriod the period that ended the highest week since the RISE, as it was judged
 * @param climb how far the series has come
 */
public record WaveAssessment(
    Count count,
    double expected,
    double statistic,
    double boundary,
    WavePhase phase,
    double doublingDays,
    double roseFrom,
    @Nullable Period since,
    @Nullable Period peakPeriod,
    @Nullable Climb climb)
    implements Assessment {

  static WaveAssessment of(
      WaveState state, Count count, double boundary, WavePhase phase, boolean ofWave) {
    Period period = count.period();
    double exposure = WeekReader.exposure(state, period);
    double expected = state.weeks == 0 ? Double.NaN : state.baseline * exposure;
    if (!ofWave) {
      double none = Double.NaN;
      return new WaveAssessment(
          count, expected, state.roberts, boundary, phase, none, none, null, null, null);
    }
    // A baseline of nothing counts as half a case, so that the growth from it is finite.
    double growth =
        Math.log(state.highest / Math.max(state.baseline, WeekReader.oneCase(state) / 2));
    double days = state.highestDay - state.lastQuietDay;
    return new WaveAssessment(
        count,
        expected,
        state.roberts,
        boundary,
        phase,
        growth > 0 ? days * Math.log(2) / growth : Double.NaN,
        expected,
        new Period(period.unit(), state.lastQuietDay).plus(1),
        new Period(period.unit(), state.highestDay),
        Climb.of(state, count));
  }
}
