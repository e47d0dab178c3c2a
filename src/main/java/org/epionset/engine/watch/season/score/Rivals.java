package org.epionset.engine.watch.season.score;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Model;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.rule.quickest.Prior;
import org.epionset.math.simulation.QuietSeasons;
import org.epionset.math.simulation.ThresholdRule;
import org.epionset.math.simulation.ThresholdRule.Statistic;

/** The classical rules of a backtest, each held to alpha under a uniform prior on the onset. */
final class Rivals {
  static final List<Statistic> STATISTICS = List.of(Statistic.SHIRYAEV_ROBERTS, Statistic.CUSUM);

  private static final int SIMULATED_PERIODS = 50_000;

  private record Problem(ModelParameters model, int horizon) {}

  private final double alpha;
  private final Map<Problem, List<ThresholdRule>> calibrated = new ConcurrentHashMap<>(1024);

  Rivals(double alpha) {
    this.alpha = alpha;
  }

  /** The index of the first alarm, or -1. */
  int firstAlarm(Statistic statistic, ModelParameters model, int horizon, Evidence[] season) {
    int step =
        calibrated
            .computeIfAbsent(new Problem(model, horizon), this::calibrate)
            .get(STATISTICS.indexOf(statistic))
            .firstAlarm(season);
    return step == horizon ? -1 : step - 1;
  }

  private List<ThresholdRule> calibrate(Problem problem) {
    Prior uniform = Prior.of(problem.horizon(), List.of(), 0);
    double[][] quiet =
        QuietSeasons.draw(
            Model.of(problem.model()),
            SIMULATED_PERIODS / problem.horizon(),
            problem.horizon() - 1,
            1);
    return STATISTICS.stream()
        .map(
            statistic ->
                ThresholdRule.calibrate(
                    statistic, uniform, alpha, quiet.length, season -> quiet[season]))
        .toList();
  }
}
