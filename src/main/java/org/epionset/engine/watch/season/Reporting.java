package org.epionset.engine.watch.season;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeasonValues;
import org.epionset.math.calendar.PeriodUnit;

/** How a series reports: counts or rates, with or without denominators, and by which rhythm. */
final class Reporting {

  final boolean counts;
  final boolean perDenominator;

  /** Each weekday's level against the week's mean; the single factor 1 for weekly periods. */
  final double[] rhythm;

  private Reporting(boolean counts, boolean perDenominator, double[] rhythm) {
    this.counts = counts;
    this.perDenominator = perDenominator;
    this.rhythm = rhythm;
  }

  /** From at least one season, oldest first, and what the user says of the model. */
  static Reporting of(List<SeasonValues> seasons, SeasonSettings.Fitted given) {
    SeasonValues latest = seasons.get(seasons.size() - 1);
    long withDenominator =
        IntStream.range(0, latest.size())
            .filter(i -> !Double.isNaN(latest.cases(i) + latest.denominator(i)))
            .count();
    boolean perDenominator = 2 * withDenominator > latest.observed() && given.perDenominator();
    boolean counts =
        given.counts() != null ? given.counts() : seasons.stream().allMatch(Reporting::isWhole);
    return new Reporting(
        counts,
        perDenominator,
        latest.season().unit() == PeriodUnit.DAY
            ? weekdays(seasons, perDenominator)
            : new double[] {1});
  }

  int periodsPerWeek() {
    return rhythm.length;
  }

  /** The period's denominator, or 1, times its weekday's factor. NaN if it cannot be judged. */
  double exposure(SeasonValues values, int index) {
    return reported(values, index, perDenominator) * rhythm[index % rhythm.length];
  }

  private static double reported(SeasonValues values, int index, boolean perDenominator) {
    if (Double.isNaN(values.cases(index))) {
      return Double.NaN;
    }
    return perDenominator ? values.denominator(index) : 1;
  }

  private static boolean isWhole(SeasonValues values) {
    for (int i = 0; i < values.size(); i++) {
      if (values.cases(i) > Math.floor(values.cases(i))) {
        return false;
      }
    }
    return true;
  }

  private static double[] weekdays(List<SeasonValues> seasons, boolean perDenominator) {
    double[] cases = new double[7];
    double[] exposure = new double[7];
    for (SeasonValues values : seasons) {
      for (int i = 0; i < values.size(); i++) {
        double reported = reported(values, i, perDenominator);
        if (!Double.isNaN(reported)) {
          cases[i % 7] += values.cases(i);
          exposure[i % 7] += reported;
        }
      }
    }
    double mean = Arrays.stream(cases).sum() / Arrays.stream(exposure).sum();
    if (!(mean > 0)) {
      return new double[] {1, 1, 1, 1, 1, 1, 1};
    }
    // Each weekday gets one more average day, so that a short record cannot give it a factor of 0.
    double added =
        Arrays.stream(exposure).sum() / seasons.stream().mapToInt(SeasonValues::observed).sum();
    return IntStream.range(0, 7)
        .mapToDouble(day -> (cases[day] / mean + added) / (exposure[day] + added))
        .map(factor -> Numerics.rounded(Math.max(SeasonTuning.LOWEST_WEEKDAY_FACTOR, factor)))
        .toArray();
  }
}
