package org.epionset.engine.watch.wave;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * What has happened in a wave so far, as its sentences say it.
 *
 * @param fold the latest week over the baseline that the wave left; NaN where that was under half a
 *     case
 * @param fastest with slowest, a 95% interval for the doubling time of the last four weeks in days;
 *     NaN where the counts support none
 * @param highestReported the highest count since the RISE, as it was reported; absent where that is
 *     not known
 */
public record Climb(double fold, double fastest, double slowest, @Nullable Count highestReported) {
  // An alarm is raised on weeks that happen to be high, so an interval holds only where the growth
  // is far beyond the noise.
  private static final double LEAST_STANDARD_ERRORS = 7;
  private static final double QUANTILE = 1.96;

  static Climb of(WaveState state, Count count) {
    double oneCase = WeekReader.oneCase(state);
    double fold = state.baseline < oneCase / 2 ? Double.NaN : state.latest / state.baseline;
    double[] logs = state.wander.recent;
    SimpleRegression line = new SimpleRegression();
    for (int week = 0; week < logs.length && state.weeksInARow >= Wander.LAG; week++) {
      line.addData(Week.DAYS * week, logs[week]);
    }
    // The scatter is the highest of the series' own, Poisson's and that about the line.
    double variance =
        Math.max(
                Math.max(state.noiseVariance, oneCase / (state.level + oneCase)),
                line.getMeanSquareError())
            + count.variance();
    double error = Math.sqrt(variance / line.getXSumSquares());
    double growth = line.getSlope() > LEAST_STANDARD_ERRORS * error ? line.getSlope() : Double.NaN;
    return new Climb(
        fold,
        Math.log(2) / (growth + QUANTILE * error),
        Math.log(2) / (growth - QUANTILE * error),
        Double.isNaN(state.highestReported)
            ? null
            : new Count(
                new Period(count.period().unit(), state.highestReportedDay),
                state.highestReported,
                Double.NaN));
  }
}
