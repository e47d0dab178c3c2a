package org.epionset.engine.desk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.TimeAxis;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * How large a signal is, by today's counts and its own watch's expectation. They are worked out in
 * the same way for every watch, so they can be compared.
 *
 * <p>The urgency is rarity x log10(1 + excess), so neither a huge count that is usual nor one odd
 * case ranks high. It is the highest over the signal's last one to four weeks.
 *
 * @param opening the period of its opening event
 * @param latest its last period that has a count
 * @param usual the median of the last five years at the latest period's time of year; NaN with
 *     fewer than two
 * @param excess the cases a week above those expected, in the weeks that gave the urgency
 * @param deviations that excess in standard deviations of the series' own quiet periods
 * @param peakExcess the highest excess of any of its weeks
 */
public record SignalFigures(
    Seen opening,
    Seen latest,
    double usual,
    double excess,
    double deviations,
    double peakExcess,
    double urgency) {
  /** One period as its watch saw it. The cases are as reported; NaN stands for what is unknown. */
  public record Seen(Count count, double expected) {}

  private static final int RECENT_WEEKS = 4;
  // The scatter is that of the quiet periods of two years.
  private static final int SCATTER_DAYS = 728;
  private static final int EARLIER_YEARS = 5;
  private static final int NEARBY_DAYS = 14;
  // A season's epidemic is far above a quiet level, and yet fills a tenth of all weeks. So the
  // rarity is at most that of
  // one in ten, plus that of the counts against the same weeks of earlier years.
  private static final double RARITY_OF_A_SEASON = 1;

  /** For a signal whose series' counts are not at hand. */
  public static SignalFigures unknown(Period opened) {
    Seen none = new Seen(new Count(opened, Double.NaN, Double.NaN), Double.NaN);
    return new SignalFigures(none, none, Double.NaN, Double.NaN, Double.NaN, 0, 0);
  }

  /**
   * From the opening to the end of the curve, or to the given period.
   *
   * @param population turns the excess of a rate into cases; NaN if it is unknown
   */
  public static SignalFigures of(
      Curve curve, Period opened, @Nullable Period ended, double population) {
    TimeAxis axis = curve.axis();
    if (!axis.holds(opened)) {
      return unknown(opened);
    }
    int first = axis.indexOf(opened);
    int last = Math.min(axis.periods() - 1, ended == null ? axis.periods() : axis.indexOf(ended));
    List<Seen> readings = new ArrayList<>();
    double[] cases = new double[last + 1 - first];
    double[] expected = new double[cases.length];
    double known = Double.NaN;
    for (int i = 0; i < cases.length; i++) {
      Curve.Point point = curve.points().get(first + i);
      Assessment seen = point.assessment();
      Count count = seen != null ? seen.count() : point.count();
      // A count that the watch has set aside stands against what it last expected.
      known = seen != null && Double.isFinite(seen.expected()) ? seen.expected() : known;
      cases[i] = seen != null ? seen.compared() : count == null ? Double.NaN : count.knownCases();
      expected[i] = Double.isNaN(cases[i]) ? Double.NaN : Double.isNaN(known) ? 0 : known;
      if (count != null && !Double.isNaN(cases[i])) {
        readings.add(new Seen(count, known));
      }
    }
    if (readings.isEmpty()) {
      return unknown(opened);
    }
    Seen latest = readings.get(readings.size() - 1);
    int end = axis.indexOf(latest.count().period()) + 1 - first;
    int week = 7 / axis.days();
    double peak =
        IntStream.rangeClosed(1, end)
            .mapToDouble(to -> sum(cases, to - week, to) - sum(expected, to - week, to))
            .reduce(0, Math::max);
    double unit = unit(curve);
    Spread spread = quietSpread(curve, first, unit);
    double usual = median(earlierYears(curve, first + end - 1, first + end, latest.count()));
    SignalFigures most = unknown(opened);
    for (int weeks = 1; weeks <= RECENT_WEEKS && (weeks - 1) * week < end; weeks++) {
      int start = Math.max(0, end - weeks * week);
      double seen = sum(cases, start, end) / unit;
      double mean = sum(expected, start, end) / unit;
      long periods = Arrays.stream(cases, start, end).filter(Double::isFinite).count();
      double[] years =
          Arrays.stream(earlierYears(curve, first + start, first + end, latest.count()))
              .map(level -> level * periods / unit)
              .toArray();
      double rarity =
          Math.min(spread.rarity(seen, mean), RARITY_OF_A_SEASON + rarityAmong(years, seen));
      double excess = Math.max(0, seen - mean) * unit / weeks;
      double urgency =
          rarity
              * Math.log10(1 + (unit != 1 && population > 0 ? excess * population / 1e5 : excess));
      if (weeks == 1 || urgency > most.urgency()) {
        most =
            new SignalFigures(
                readings.get(0),
                latest,
                usual,
                excess,
                spread.deviations(seen, mean),
                peak,
                urgency);
      }
    }
    return most;
  }

  private static double rarityAmong(double[] years, double cases) {
    double median = median(years);
    return Double.isNaN(median)
        ? Double.POSITIVE_INFINITY
        : Spread.of(Arrays.stream(years).mapToObj(year -> new Spread.Pair(year, median)).toList())
            .rarity(cases, median);
  }

  private static double median(double[] years) {
    return years.length < 2 ? Double.NaN : new Median().evaluate(years);
  }

  /**
   * Each earlier year's mean count in and near those periods, at the denominator of the given
   * count.
   */
  private static double[] earlierYears(Curve curve, int from, int to, Count now) {
    int days = curve.axis().days();
    return IntStream.rangeClosed(1, EARLIER_YEARS)
        .map(years -> (int) Math.round(years * 365.25 / days))
        .mapToDouble(
            back ->
                curve
                    .points()
                    .subList(
                        Math.max(0, from - back - NEARBY_DAYS / days),
                        Math.max(0, to - back + NEARBY_DAYS / days))
                    .stream()
                    .map(Curve.Point::count)
                    .filter(Objects::nonNull)
                    .mapToDouble(
                        count ->
                            count.knownCases()
                                * (now.denominator() > 0
                                    ? now.denominator() / count.denominator()
                                    : 1))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .filter(Double::isFinite)
        .toArray();
  }

  private static Spread quietSpread(Curve curve, int until, double unit) {
    return Spread.of(
        curve
            .points()
            .subList(Math.max(0, until - SCATTER_DAYS / curve.axis().days()), until)
            .stream()
            .filter(point -> !point.state().isInSignal())
            .map(Curve.Point::assessment)
            .filter(Objects::nonNull)
            .map(seen -> new Spread.Pair(seen.compared() / unit, seen.expected() / unit))
            .filter(pair -> Double.isFinite(pair.cases() + pair.mean()))
            .toList());
  }

  /**
   * One case. In a series of rates, which are mostly fractions, it is the smallest step between two
   * periods.
   */
  private static double unit(Curve curve) {
    double[] values =
        curve.points().stream()
            .map(Curve.Point::count)
            .filter(Objects::nonNull)
            .mapToDouble(Count::knownCases)
            .filter(value -> value > 0)
            .toArray();
    if (2 * Arrays.stream(values).filter(value -> value % 1 > 0).count() <= values.length) {
      return 1;
    }
    return IntStream.range(1, values.length)
        .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
        .filter(step -> step > 1e-6 * values[0])
        .min()
        .orElse(values[0]);
  }

  private static double sum(double[] values, int from, int to) {
    return Arrays.stream(values, Math.max(0, from), to).filter(Double::isFinite).sum();
  }
}
