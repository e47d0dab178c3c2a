package org.epionset.engine.watch.season;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeasonValues;
import org.jspecify.annotations.Nullable;

/** One finished season, week by week. Levels are per period and per unit of denominator. */
final class PastSeason {

  final int year;
  final EpidemicPeriod period;
  final double level;

  /** The mean exposure of an observed week. */
  final double weeklyExposure;

  private final double[] cases;
  private final double[] exposure;
  private final boolean counts;
  private final boolean epidemic;
  private final int observedWeeks;

  // One case, or for rates a hundredth of a mean week. It is added to keep a mean above zero.
  private final double oneCase;

  private PastSeason(int year, double[] cases, double[] exposure, boolean counts, boolean quiet) {
    this.year = year;
    this.cases = cases;
    this.exposure = exposure;
    this.counts = counts;
    double[] rates = new double[cases.length];
    Arrays.setAll(rates, this::rate);
    double mean = Numerics.finiteMean(rates);
    observedWeeks = observed(exposure);
    weeklyExposure = sum(exposure, week -> true) / observedWeeks;
    level = EpidemicPeriod.level(mean, cases.length);
    period = EpidemicPeriod.highest(rates);
    oneCase = counts ? 1 : mean * weeklyExposure / 100;
    double inside = mean(period::contains, 0);
    double outside = mean(week -> !period.contains(week), 0);

    epidemic =
        !quiet
            && inside >= SeasonTuning.SMALLEST_PAST_RISE * outside
            && inside > 0
            && standsOutFromNoise(rates)
            && (!counts || sum(cases, week -> true) >= SeasonTuning.FEWEST_SEASON_CASES);
  }

  static @Nullable PastSeason of(SeasonValues values) {
    return values.observed() == 0
        ? null
        : of(values, Reporting.of(List.of(values), SeasonSettings.Fitted.WHOLLY));
  }

  /** A whole year. Only 33 weeks are due, since many feeds pause each summer. */
  static @Nullable PastSeason ofYear(SeasonValues values) {
    return values.observed() == 0
        ? null
        : of(
            values,
            Reporting.of(List.of(values), SeasonSettings.Fitted.WHOLLY),
            SeasonTuning.USUAL_SEASON_WEEKS);
  }

  /** Null where half of the season's weeks are missing. */
  static @Nullable PastSeason of(SeasonValues values, Reporting reporting) {
    return of(values, reporting, values.season().periods() / reporting.periodsPerWeek());
  }

  private static @Nullable PastSeason of(SeasonValues values, Reporting reporting, int weeksDue) {
    double[] cases = new double[values.season().periods() / reporting.periodsPerWeek()];
    double[] exposure = new double[cases.length];
    for (int i = 0; i < values.size(); i++) {
      double reported = reporting.exposure(values, i);
      if (reported > 0) {
        cases[i / reporting.periodsPerWeek()] += values.cases(i);
        exposure[i / reporting.periodsPerWeek()] += reported;
      }
    }
    return 2 * observed(exposure) <= weeksDue
        ? null
        : new PastSeason(values.season().year(), cases, exposure, reporting.counts, false);
  }

  /** The same season, taken to have had no epidemic. */
  PastSeason asQuiet() {
    return epidemic ? new PastSeason(year, cases, exposure, counts, true) : this;
  }

  boolean hadEpidemic() {
    return epidemic;
  }

  /** The mean of the run-up to the epidemic, or of all quiet weeks where that is too short. */
  double before() {
    return mean(quiet(), oneCase / 2);
  }

  /** The mean of the epidemic's first weeks, which are the ones to detect. */
  double during() {
    return mean(
        week ->
            period.contains(week) && week < period.firstWeek() + SeasonTuning.FIRST_EPIDEMIC_WEEKS,
        0);
  }

  /** The mean of the first weeks, up to the epidemic; NaN where those are missing or epidemic. */
  double opening() {
    int most = SeasonTuning.OPENING_WEEKS;
    int weeks = epidemic ? Math.min(most, period.firstWeek()) : most;
    return weeks < SeasonTuning.FEWEST_RUN_UP_WEEKS
        ? Double.NaN
        : mean(week -> week < weeks, oneCase);
  }

  /** The variance that chance alone gives the logarithm of a level seen for so many weeks. */
  double poissonVariance(double rate, int weeks) {
    return counts ? 1 / (rate * weeklyExposure * weeks) : 0;
  }

  /** The quiet weeks' squared coefficient of variation beyond Poisson's; NaN without cases. */
  double dispersion() {
    double mean = mean(quiet(), 0);
    IntPredicate quiet = quiet();
    int weeks = 0;
    double squares = 0;
    double poisson = 0;
    for (int week = 0; week < cases.length; week++) {
      if (exposure[week] > 0 && quiet.test(week)) {
        weeks++;
        squares += Math.pow(rate(week) / mean - 1, 2);
        poisson += counts ? 1 / (mean * exposure[week]) : 0;
      }
    }
    return squares / (weeks - 1) - poisson / weeks;
  }

  DoubleStream epidemicRates() {
    return IntStream.rangeClosed(period.firstWeek(), period.lastWeek())
        .filter(week -> exposure[week] > 0)
        .mapToDouble(this::rate);
  }

  /** The week's cases per unit of exposure, or NaN if it is missing. */
  double rate(int week) {
    return cases[week] / exposure[week];
  }

  int observedWeeks() {
    return observedWeeks;
  }

  int weeks() {
    return cases.length;
  }

  /**
   * Any noisy season has a highest run. On the scale of square roots, where noise is about even, an
   * epidemic's mean lies many standard errors above the other weeks'. The noise is taken from
   * successive differences, var = mean(d^2) / 2, which a wave hardly moves.
   */
  private boolean standsOutFromNoise(double[] rates) {
    double squares = 0;
    double last = Double.NaN;
    double inside = 0;
    double outside = 0;
    double weeksInside = 0;
    for (int week = 0; week < rates.length; week++) {
      if (exposure[week] > 0) {
        double root = Math.sqrt(rates[week]);
        squares += Double.isNaN(last) ? 0 : (root - last) * (root - last) / 2;
        last = root;
        if (period.contains(week)) {
          inside += root;
          weeksInside++;
        } else {
          outside += root;
        }
      }
    }
    double variance = squares / Math.max(1, observedWeeks - 1);
    double others = observedWeeks - weeksInside;
    return inside / weeksInside - outside / others
        > SeasonTuning.RISE_IN_STANDARD_ERRORS
            * Math.sqrt(variance * (1 / weeksInside + 1 / others));
  }

  private IntPredicate quiet() {
    if (!epidemic) {
      return week -> true;
    }
    IntPredicate runUp = week -> week < period.firstWeek();
    return observed(Arrays.copyOf(exposure, period.firstWeek())) >= SeasonTuning.FEWEST_RUN_UP_WEEKS
        ? runUp
        : week -> !period.contains(week);
  }

  private static int observed(double[] exposure) {
    int weeks = 0;
    for (double each : exposure) {
      weeks += each > 0 ? 1 : 0;
    }
    return weeks;
  }

  private double mean(IntPredicate weeks, double addedCases) {
    double total = sum(exposure, weeks);
    return total > 0 ? (sum(cases, weeks) + addedCases) / total : Double.NaN;
  }

  private static double sum(double[] values, IntPredicate weeks) {
    double sum = 0;
    for (int week = 0; week < values.length; week++) {
      sum += weeks.test(week) ? values[week] : 0;
    }
    return sum;
  }
}
