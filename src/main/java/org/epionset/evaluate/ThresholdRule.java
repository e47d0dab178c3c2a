package org.epionset.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.model.Evidence;
import org.epionset.model.Model;
import org.epionset.rule.quickest.Prior;

/** A classical rule: it alarms once its statistic reaches one constant threshold. */
public final class ThresholdRule {
  private static final double CEILING = 1e100;

  // Counts give many histories the same statistic, but for rounding.
  private static final double TIE = 1 - 1e-9;

  /** With eta the period's likelihood ratio. */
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
  private record High(double value, double falseAlarm) {}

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
    ThresholdRule silent = new ThresholdRule(statistic, prior, Double.POSITIVE_INFINITY);
    RandomGenerator random = new MersenneTwister(seed);
    int periods = prior.horizon() - 1;
    List<High> highs = new ArrayList<>();
    for (int season = 0; season < seasons; season++) {
      silent.addHighs(SimulatedCounts.season(model, periods, periods, random), highs);
    }
    highs.sort(Comparator.comparingDouble(high -> -high.value()));
    double threshold = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int i = 0; i < highs.size(); i++) {
      spent += highs.get(i).falseAlarm() / seasons;
      if (spent > falseAlarm) {
        break;
      }
      double candidate = highs.get(i).value() * TIE;
      if (i + 1 == highs.size() || highs.get(i + 1).value() < candidate) {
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
    double[] values = values(season);
    for (int index = 0; index < values.length; index++) {
      if (values[index] >= threshold) {
        return index + 1;
      }
    }
    return prior.horizon();
  }

  /** An alarm at step n of a quiet season is false with probability tail(n). */
  private void addHighs(Evidence[] season, List<High> highs) {
    double[] values = values(season);
    int last = -1;
    for (int index = 0; index < values.length; index++) {
      if (last < 0 || values[index] > values[last]) {
        if (last >= 0) {
          highs.add(new High(values[last], prior.tail(last + 1) - prior.tail(index + 1)));
        }
        last = index;
      }
    }
    if (last >= 0) {
      highs.add(new High(values[last], prior.tail(last + 1)));
    }
  }

  /** The statistic after each period; -1 where the period may not alarm. */
  private double[] values(Evidence[] season) {
    double[] values = new double[Math.min(season.length, prior.horizon() - 1)];
    double running = 0;
    for (int index = 0; index < values.length; index++) {
      double carried =
          switch (statistic) {
            case SHIRYAEV_ROBERTS -> 1 + running;
            case CUSUM -> Math.max(1, running);
            case POSTERIOR -> prior.mass(index) + running;
          };
      running = Math.min(CEILING, carried * season[index].ratio(1, 0));
      double value =
          statistic == Statistic.POSTERIOR
              ? running / Math.max(prior.tail(index), 1 / CEILING)
              : running;
      values[index] = season[index].mayAlarm() ? value : -1;
    }
    return values;
  }
}
