package org.epionset.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epionset.spec.Spec;

/**
 * A prior on how many periods pass before a change: a bell, mixed with a flat share so that a
 * change out of season is still caught.
 */
public record Timing(double centre, double spread, double flat) implements Serializable {
  private static final double NARROWEST_WEEKS = 3;

  public static Timing of(Spec spec) {
    spec.only("centre", "spread", "flat");
    return new Timing(
        spec.field("centre").nonNegative(),
        spec.field("spread").positive(),
        spec.field("flat").probability());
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
  Map<String, Object> toSpec(int periodsPerWeek) {
    return Map.of(
        "centre", Math.rint(centre) * periodsPerWeek,
        "spread", Math.rint(spread) * periodsPerWeek,
        "flat", flat);
  }
}
