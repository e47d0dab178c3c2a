package org.epionset.evaluate;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.epionset.evaluate.ThresholdRule.Statistic;
import org.epionset.model.Evidence;
import org.epionset.model.Model;
import org.epionset.model.ModelParameters;
import org.epionset.rule.quickest.Prior;

/** The classical rules of a backtest, each held to alpha under a uniform prior on the onset. */
final class Rivals {
  static final List<Statistic> STATISTICS = List.of(Statistic.SHIRYAEV_ROBERTS, Statistic.CUSUM);

  private static final int SIMULATED_PERIODS = 50_000;

  private record Problem(Statistic statistic, ModelParameters model, int horizon) {}

  private final double alpha;
  private final Map<Problem, ThresholdRule> calibrated = new ConcurrentHashMap<>(1024);

  Rivals(double alpha) {
    this.alpha = alpha;
  }

  /** The index of the first alarm, or -1. */
  int firstAlarm(Statistic statistic, ModelParameters model, int horizon, Evidence[] season) {
    int step =
        calibrated
            .computeIfAbsent(new Problem(statistic, model, horizon), this::calibrate)
            .firstAlarm(season);
    return step == horizon ? -1 : step - 1;
  }

  private ThresholdRule calibrate(Problem problem) {
    Prior uniform = Prior.of(problem.horizon(), List.of(), 0);
    return ThresholdRule.calibrate(
        problem.statistic(),
        Model.of(problem.model()),
        uniform,
        alpha,
        SIMULATED_PERIODS / problem.horizon(),
        1);
  }
}
