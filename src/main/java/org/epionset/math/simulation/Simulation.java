package org.epionset.math.simulation;

import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.SuccessRule;
import org.epionset.math.rule.ValueTable;
import org.epionset.math.rule.quickest.Prior;
import org.epionset.math.rule.quickest.Quickest;

/**
 * A rule on seasons drawn from its own prior and model.
 *
 * @param stated what its table says that it achieves
 * @param measured figures by rule: its own first, and then any rivals
 */
public record Simulation(Map<String, Double> stated, Map<String, Map<String, Estimate>> measured) {
  public static Simulation run(Model model, Rule rule, int seasons, long seed) {
    Solution solution = rule.solve(model, Effort.FINE);
    Map<String, Double> stated = solution.figures();
    if (rule instanceof SuccessRule timed) {
      RandomGenerator random = new MersenneTwister(seed);
      SummaryStatistics successes = new SummaryStatistics();
      for (int season = 0; season < seasons; season++) {
        Course course = timed.draw(model, random);
        successes.addValue(succeeds(model, solution.table(), course, random) ? 1 : 0);
      }

      return new Simulation(
          stated, Map.of(rule.name(), Map.of(SuccessRule.SUCCESS, Estimate.of(successes))));
    }
    Prior prior = ((Quickest) rule).prior();
    double falseAlarm = Objects.requireNonNull(stated.get("falseAlarmProbability"));
    return new Simulation(
        stated, DelaySimulation.run(model, prior, solution.table(), falseAlarm, seasons, seed));
  }

  /** An alarm that the prior alone calls for counts at step 0, as it does in the stated figure. */
  private static boolean succeeds(
      Model model, ValueTable table, Course course, RandomGenerator random) {
    SimulatedCounts counts = new SimulatedCounts(model, random);
    double[] statistic = new double[table.width()];
    table.start(statistic, 0);
    int step = 0;
    Signal signal = table.opening();
    while (signal == Signal.NONE && step < course.latest()) {
      step++;
      signal = table.update(statistic, step, counts.next(course.lawAt(model, step)));
    }
    if (signal == Signal.NONE || step < course.earliest() || step > course.latest()) {
      return false;
    }
    if (!table.signalsEnd()) {
      return true;
    }
    while (!ends(signal) && step < course.end()) {
      step++;
      signal = table.update(statistic, step, counts.next(course.lawAt(model, step)));
    }
    return ends(signal) && step == course.end();
  }

  private static boolean ends(Signal signal) {
    return signal == Signal.END || signal == Signal.ONSET_AND_END;
  }
}
