package org.epionset.engine.watch.wave;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** A law of series that never have a wave, and the false alarms that watches raise on them. */
record FlatSeries(String name, PeriodUnit unit, Law law) {
  private static final double[] WEEKDAYS = {1.5, 1.3, 1.2, 1.1, 1.1, 0.5, 0.3};

  interface Law {
    Count draw(RandomGenerator random, Period period);
  }

  /** The share of years with a RISE. */
  record Alarms(double firstYear, double laterYears) {}

  /** The mean is that of one period. */
  static FlatSeries counts(PeriodUnit unit, double mean, double size) {
    return new FlatSeries(
        "counts of mean " + mean + ", size " + size,
        unit,
        (random, period) ->
            new Count(
                period, negativeBinomial(random, mean * rhythm(period), size), Double.NaN, 0));
  }

  /** The denominator varies by a third from one period to the next. */
  static FlatSeries shares(PeriodUnit unit, double share, double tests, double size) {
    return new FlatSeries(
        "shares " + share + " of " + tests + ", size " + size,
        unit,
        (random, period) -> {
          double tested = Math.ceil(tests * rhythm(period) * Math.exp(random.nextGaussian() / 3));
          return new Count(period, negativeBinomial(random, share * tested, size), tested, 0);
        });
  }

  static FlatSeries rates(PeriodUnit unit, double median, double sigma) {
    return new FlatSeries(
        "rates of median " + median + ", sigma " + sigma,
        unit,
        (random, period) -> {
          double rate = median * rhythm(period) * Math.exp(sigma * random.nextGaussian());
          return new Count(period, rate, Double.NaN, 0);
        });
  }

  /** Every watch sees the same series. */
  List<Alarms> alarms(List<WaveWatch> watches, int series, int years, int seed) {
    RandomGenerator random = new Well512a(seed);
    int year = 52 * 7 / unit.days();
    Period first = Period.ending(unit, LocalDate.of(2015, 1, 4));
    Count[] counts = new Count[years * year];
    int[][] alarmed = new int[watches.size()][2];
    for (int s = 0; s < series; s++) {
      for (int t = 0; t < counts.length; t++) {
        counts[t] = law.draw(random, first.plus(t));
      }
      for (int w = 0; w < watches.size(); w++) {
        boolean[] rose = new boolean[years];
        WaveState state = watches.get(w).start();
        for (int t = 0; t < counts.length; t++) {
          int now = t / year;
          watches.get(w).step(state, counts[t], f -> rose[now] |= f.kind() == WaveType.RISE);
        }
        for (int y = 0; y < years; y++) {
          alarmed[w][Math.min(1, y)] += rose[y] ? 1 : 0;
        }
      }
    }
    return Arrays.stream(alarmed)
        .map(n -> new Alarms(n[0] / (double) series, n[1] / (series * (years - 1.0))))
        .toList();
  }

  static double rhythm(Period period) {
    return period.unit() == PeriodUnit.DAY ? WEEKDAYS[Math.floorMod(period.lastEpochDay(), 7)] : 1;
  }

  static double negativeBinomial(RandomGenerator random, double mean, double size) {
    double rate = new GammaDistribution(random, size, mean / size).sample();
    if (rate > 50) {
      return Math.max(0, Math.rint(rate + Math.sqrt(rate) * random.nextGaussian()));
    }
    int count = 0;
    for (double left = Math.exp(rate) * random.nextDouble(); left > 1; count++) {
      left *= random.nextDouble();
    }
    return count;
  }

  @Override
  public String toString() {
    return name + ", " + unit.plural();
  }
}
