package org.epionset.evaluate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.evaluate.ThresholdRule.Statistic;
import org.epionset.model.Evidence;
import org.epionset.model.Model;
import org.epionset.rule.quickest.Prior;
import org.epionset.rule.quickest.Quickest;
import org.epionset.spec.Spec;

/** The classical rules of a backtest, each held to alpha under a uniform prior on the onset. */
final class Rivals {
  static final List<Statistic> STATISTICS = List.of(Statistic.SHIRYAEV_ROBERTS, Statistic.CUSUM);

  private static final int SIMULATED_PERIODS = 50_000;

  private record Problem(Statistic statistic, Spec model, int horizon) {}

  private final double alpha;
  private final Map<Problem, ThresholdRule> calibrated = new HashMap<>();

  Rivals(double alpha) {
    this.alpha = alpha;
  }

  /** The index of the first alarm, or -1. */
  int firstAlarm(Statistic statistic, Spec model, int horizon, Evidence[] season) {
    int step =
        calibrated
            .computeIfAbsent(new Problem(statistic, model, horizon), this::calibrate)
            .firstAlarm(season);
    return step == horizon ? -1 : step - 1;
  }

  private ThresholdRule calibrate(Problem problem) {
    Prior uniform = Quickest.of(Spec.EMPTY.with("horizon", problem.horizon())).prior();
    return ThresholdRule.calibrate(
        problem.statistic(),
        Model.of(problem.model()),
        uniform,
        alpha,
        SIMULATED_PERIODS / problem.horizon(),
        1);
  }
}
