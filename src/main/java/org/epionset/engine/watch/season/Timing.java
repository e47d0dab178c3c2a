package org.epionset.engine.watch.season;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A prior on how many periods pass before a change: a bell, mixed with a flat share so that a
 * change out of season is still caught.
 */
public record Timing(double centre, double spread, double flat) implements Serializable {

  private record Span(Timing timing, int horizon) {}

  // Timings are rounded, so many series have the same.
  private static final Cache<Span, List<Double>> WEIGHTS =
      Caffeine.newBuilder().maximumSize(4096).executor(Runnable::run).build();

  /** The prior around the median of some past numbers of weeks, of which there is at least one. */
  static Timing of(List<Integer> weeks, double flat) {
    double variance =
        StatUtils.populationVariance(weeks.stream().mapToDouble(week -> week).toArray());
    return new Timing(
        Numerics.median(weeks, week -> week, 0),
        Math.max(SeasonTuning.NARROWEST_PRIOR_WEEKS, Math.sqrt(variance)),
        flat);
  }

  /** The prior's probability of each step from 0 to the horizon. */
  List<Double> weights(int horizon) {
    return WEIGHTS.get(new Span(this, horizon), span -> mixture(horizon));
  }

  private List<Double> mixture(int horizon) {
    double peak = Math.min(centre, horizon);
    double[] bell =
        IntStream.rangeClosed(0, horizon)
            .mapToDouble(step -> Math.exp(-0.5 * Math.pow((step - peak) / spread, 2)))
            .toArray();
    double total = Arrays.stream(bell).sum();
    return Arrays.stream(bell)
        .mapToObj(each -> (1 - flat) * each / total + flat / bell.length)
        .toList();
  }

  /** Rounds to whole weeks, so that series share their tables, and converts those to periods. */
  Timing rounded(int periodsPerWeek) {
    return new Timing(Math.rint(centre) * periodsPerWeek, Math.rint(spread) * periodsPerWeek, flat);
  }
}
