package org.epionset.math.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Model;
import org.epionset.math.rule.quickest.Prior;

/** A classical rule: it alarms once its statistic reaches one constant threshold. */
public final class ThresholdRule {
  private static final double CEILING = 1e100;

  // Many histories give the same statistic but for rounding, so values this close count as equal.
  private static final double TIE = 1 - 1e-9;

  /** The statistics, in which eta is the period's likelihood ratio. */
  public enum Statistic {
    /** R = eta (1 + R). */
    SHIRYAEV_ROBERTS("shiryaev-roberts"),
    /** W = eta max(1, W), the exponential of Page's sum. */
    CUSUM("cusum"),
    /** The posterior odds that the change has come. */
    POSTERIOR("posterior");

    private final String label;

    Statistic(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** A season's new high, and what a threshold at or below it adds to the false alarms. */
  private record High(double value, double falseAlarm) implements Comparable<High> {
    @Override
    public int compareTo(High other) {
      return Double.compare(value, other.value);
    }
  }

  private final Statistic statistic;
  private final Prior prior;
  private final double threshold;

  private ThresholdRule(Statistic statistic, Prior prior, double threshold) {
    this.statistic = statistic;
    this.prior = prior;
    this.threshold = threshold;
  }

  /**
   * The lowest threshold whose false-alarm probability under the prior, as measured on so many
   * quiet seasons of the model, is at most the given one.
   */
  public static ThresholdRule calibrate(
      Statistic statistic, Model model, Prior prior, double falseAlarm, int seasons, long seed) {
    RandomGenerator random = new MersenneTwister(seed);
    int periods = prior.horizon() - 1;
    return calibrate(
        statistic,
        prior,
        falseAlarm,
        seasons,
        season -> ratios(SimulatedCounts.season(model, periods, periods, random)));
  }

  /** The function gives each quiet season's likelihood ratios. */
  public static ThresholdRule calibrate(
      Statistic statistic,
      Prior prior,
      double falseAlarm,
      int seasons,
      IntFunction<double[]> ratios) {
    ThresholdRule silent = new ThresholdRule(statistic, prior, Double.POSITIVE_INFINITY);
    // Keeps only the highest values: as many as use up the allowed false alarms, and 1% more.
    PriorityQueue<High> kept = new PriorityQueue<>();
    double surplus = -1.01 * falseAlarm * seasons;
    for (int season = 0; season < seasons; season++) {
      double floor = surplus > 0 ? kept.element().value() : -1;
      for (High high : silent.highs(ratios.apply(season), floor)) {
        kept.add(high);
        surplus += high.falseAlarm();
      }
      while (surplus > 0 && surplus > kept.element().falseAlarm()) {
        surplus -= kept.remove().falseAlarm();
      }
    }
    PriorityQueue<High> highest = new PriorityQueue<>(Comparator.reverseOrder());
    highest.addAll(kept);
    double threshold = Double.POSITIVE_INFINITY;
    double spent = 0;
    while (!highest.isEmpty()) {
      High high = highest.remove();
      spent += high.falseAlarm() / seasons;
      if (spent > falseAlarm) {
        break;
      }
      double candidate = high.value() * TIE;
      if (highest.isEmpty() || highest.element().value() < candidate) {
        threshold = candidate;
      }
    }
    return new ThresholdRule(statistic, prior, threshold);
  }

  public double threshold() {
    return threshold;
  }

  /** The step of the first alarm, from 1; the prior's horizon if there is none. */
  public int firstAlarm(Evidence[] season) {
    double[] values = values(ratios(season));
    for (int index = 0; index < values.length; index++) {
      if (values[index] >= threshold && season[index].mayAlarm()) {
        return index + 1;
      }
    }
    return prior.horizon();
  }

  /**
   * A quiet season's new highs above the floor. An alarm at step n is false with chance tail(n).
   */
  private List<High> highs(double[] ratios, double floor) {
    double[] values = values(ratios);
    List<High> highs = new ArrayList<>();
    double highest = floor;
    int last = -1;
    for (int index = 0; index < values.length; index++) {
      if (values[index] > highest) {
        if (last >= 0) {
          highs.add(new High(highest, prior.tail(last + 1) - prior.tail(index + 1)));
        }
        highest = values[index];
        last = index;
      }
    }
    if (last >= 0) {
      highs.add(new High(highest, prior.tail(last + 1)));
    }
    return highs;
  }

  private static double[] ratios(Evidence[] season) {
    double[] ratios = new double[season.length];
    Arrays.setAll(ratios, index -> season[index].ratio(1, 0));
    return ratios;
  }

  /** The statistic after each period. */
  private double[] values(double[] ratios) {
    double[] values = new double[Math.min(ratios.length, prior.horizon() - 1)];
    double running = 0;
    for (int index = 0; index < values.length; index++) {
      double carried =
          statistic == Statistic.CUSUM
              ? (running > 1 ? running : 1)
              : running + (statistic == Statistic.POSTERIOR ? prior.mass(index) : 1);
      running = carried * ratios[index];
      running = running > CEILING ? CEILING : running;
      values[index] =
          statistic == Statistic.POSTERIOR
              ? running / Math.max(prior.tail(index), 1 / CEILING)
              : running;
    }
    return values;
  }
}
