package org.epionset.engine.watch.outbreak.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;

/** A series' counts with outbreaks in them. */
record Trial(SeriesCounts counts, List<ReferenceOutbreak> outbreaks) {
  /** One outbreak is planted in so many weeks, so that they hardly lift the baseline. */
  static final int WEEKS_APART = 104;

  private static final int SMALLEST_SIZE = 2;
  private static final int LARGEST_SIZE = 10;
  // The weeks on each side of an outbreak that give its series' standard deviation.
  private static final int NEAR_WEEKS = 6;
  // The weeks that are left for an outbreak's cases after its start.
  private static final int ROOM_WEEKS = 8;
  private static final double DELAY_SPREAD = 0.5;
  private static final int FEWEST_CASES = 3;
  // A rate has no cases, and a huge outbreak has too many to place one by one.
  private static final int RATE_PARCELS = 20;
  private static final int MOST_PARCELS = 1000;

  /**
   * Plants outbreaks as Noufaily and others (2013) do. The number of cases is Poisson, with a mean
   * of 2 to 10 standard deviations of a week. Each comes a lognormal number of weeks after the
   * start, with the parameters 0 and 0.5. An alarm is on time from the first case to the last.
   */
  static Trial planted(
      SeriesCounts counts, WeeklyCounts weeks, int firstWeek, RandomDataGenerator random) {
    NavigableMap<Integer, Integer> indexByDay = new TreeMap<>();
    IntStream.range(0, counts.size())
        .forEach(i -> indexByDay.put(counts.get(i).period().lastEpochDay(), i));
    List<Count> planted = new ArrayList<>(counts);
    List<ReferenceOutbreak> outbreaks = new ArrayList<>();
    boolean rate = weeks.isRate();
    for (int from = firstWeek; from + ROOM_WEEKS < weeks.size(); from += WEEKS_APART) {
      int start =
          from
              + random
                  .getRandomGenerator()
                  .nextInt(Math.min(WEEKS_APART, weeks.size() - from) - ROOM_WEEKS);
      double size = random.nextInt(SMALLEST_SIZE, LARGEST_SIZE) * deviation(weeks, start, rate);
      if (!(size > 0)) {
        continue;
      }
      double cases = rate || size > MOST_PARCELS ? size : (double) random.nextPoisson(size);
      int parcels = rate ? RATE_PARCELS : (int) Math.min(MOST_PARCELS, cases);
      IntSummaryStatistics placed = new IntSummaryStatistics();
      for (int left = parcels < FEWEST_CASES ? 0 : parcels; left > 0; left--) {
        int day =
            weeks.first().plus(start - 1).lastEpochDay()
                + 1
                + (int) (7 * Math.exp(random.nextGaussian(0, DELAY_SPREAD)));
        Map.Entry<Integer, Integer> period = indexByDay.ceilingEntry(day);
        if (period != null
            && weeks.indexOf(day) < weeks.size()
            && !planted.get(period.getValue()).isMissing()) {
          Count count = planted.get(period.getValue());
          planted.set(
              period.getValue(),
              new Count(
                  count.period(),
                  count.cases() + (rate ? cases / parcels : Math.rint(cases / parcels)),
                  count.denominator()));
          placed.accept(weeks.indexOf(day));
        }
      }
      if (placed.getCount() > 0) {
        outbreaks.add(
            new ReferenceOutbreak(
                placed.getMin(), placed.getMin(), placed.getMax(), placed.getMax()));
      }
    }
    return new Trial(counts.with(planted), outbreaks);
  }

  /** Of the weeks around this one. Counts are given at least that of the Poisson law. */
  private static double deviation(WeeklyCounts weeks, int week, boolean rate) {
    SummaryStatistics near = new SummaryStatistics();
    Arrays.stream(weeks.cases(), Math.max(0, week - NEAR_WEEKS), week + NEAR_WEEKS + 1)
        .filter(Double::isFinite)
        .forEach(near::addValue);
    return Math.sqrt(
        Math.max(near.getPopulationVariance(), rate ? 0 : Math.max(0.5, near.getMean())));
  }
}
