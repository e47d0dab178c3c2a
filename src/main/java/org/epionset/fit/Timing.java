package org.epionset.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epionset.spec.Field;

/**
 * A prior on how many periods pass before a change: a bell, mixed with a flat share so that a
 * change out of season is still caught.
 */
public record Timing(double centre, double spread, double flat) implements Serializable {
  private static final double NARROWEST_WEEKS = 3;

  /** Stored as [centre, spread, flat], since every series' table holds two. */
  public static Timing of(Field stored) {
    List<Field> items = stored.items(3);
    return new Timing(
        items.get(0).nonNegative(), items.get(1).positive(), items.get(2).probability());
  }

  /** From at least one number of weeks. */
  static Timing of(List<Integer> weeks, double flat) {
    double variance =
        StatUtils.populationVariance(weeks.stream().mapToDouble(week -> week).toArray());
    return new Timing(
        Figures.median(weeks, week -> week, 0),
        Math.max(NARROWEST_WEEKS, Math.sqrt(variance)),
        flat);
  }

  /** For 0 to the horizon. */
  public double[] weights(int horizon) {
    double peak = Math.min(centre, horizon);
    double[] bell =
        IntStream.rangeClosed(0, horizon)
            .mapToDouble(step -> Math.exp(-0.5 * Math.pow((step - peak) / spread, 2)))
            .toArray();
    double total = Arrays.stream(bell).sum();
    return Arrays.stream(bell)
        .map(each -> (1 - flat) * each / total + flat / bell.length)
        .toArray();
  }

  /** In whole weeks, so that series share their tables. */
  double[] stored(int periodsPerWeek) {
    return new double[] {
      Math.rint(centre) * periodsPerWeek, Math.rint(spread) * periodsPerWeek, flat
    };
  }
}
