package org.epionset.math.rule.window;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.Model;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.SuccessRule;

/**
 * Measures a table on fresh seasons of the model itself, and bounds the optimum from above.
 *
 * <p>Let V be the better of stopping and the strategies. The sum of V_n - E[V_n | step n - 1] has
 * mean 0 at any stopping time. Taken from the payoff, it leaves the rule's value with hardly any
 * noise; and the best stop in hindsight of what is left is worth at least the optimum.
 */
final class SuccessSimulation {
  private static final int FEWEST_SEASONS = 60;
  private static final int MOST_SEASONS = 30_000;
  private static final double BOUND_ERRORS = 3;
  private static final int REMEMBERED_STATES = 300;

  // The cost, in multiplications, of drawing a count and of each outcome of a new state.
  private static final int STEP_WORK = 600;
  private static final int OUTCOME_WORK = 600;

  // Only about this many quiet steps of a season get a look-ahead, weighted up for the rest.
  private static final double QUIET_LOOKS = 12;

  private final Model model;
  private final Hypotheses hypotheses;
  private final Strategies strategies;
  private final WaitingValue table;
  private final StateGrid grid;
  private final int cellsPerSpread;
  private final Map<Double, Outcomes> remembered = new HashMap<>();
  private final SummaryStatistics achieved = new SummaryStatistics();
  private final SummaryStatistics hindsight = new SummaryStatistics();
  private double ownWork;

  SuccessSimulation(
      Model model,
      Hypotheses hypotheses,
      Strategies strategies,
      WaitingValue table,
      int cellsPerSpread) {
    this.model = model;
    this.hypotheses = hypotheses;
    this.strategies = strategies;
    this.table = table;
    this.cellsPerSpread = cellsPerSpread;
    grid = table.grid();
  }

  Map<String, Double> measure(Supplier<Course> courses, RandomGenerator random, double work) {
    double limit = strategies.work() + work;
    double waiting = lookAhead(model.start(), hypotheses.predict(hypotheses.prior(false), true));
    while (achieved.getN() < FEWEST_SEASONS
        || (achieved.getN() < MOST_SEASONS && strategies.work() + ownWork < limit)) {
      run(courses.get(), waiting, random);
    }
    double atOnce = hypotheses.mayOpen() ? hypotheses.success(hypotheses.prior(false)) : 0;
    boolean opens = WindowTable.opens(hypotheses, table, model.start());
    double success = opens ? atOnce : achieved.getMean();
    double bound = Math.max(atOnce, hindsight.getMean() + BOUND_ERRORS * error(hindsight));
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put(SuccessRule.SUCCESS, Math.max(0, Math.min(1, success)));
    figures.put("standardError", opens ? 0 : error(achieved));
    figures.put("upperBound", Math.min(1, bound));
    return figures;
  }

  /** Follows one season to the end of its window. The weights assume that it has not ended yet. */
  private void run(Course course, double waiting, RandomGenerator random) {
    double state = model.start();
    double[] weights = hypotheses.prior(false);
    // V_n less the martingale, so that a stop at step n is worth this + payoff - V_n.
    double level = waiting;
    double stopped = Double.NaN;
    double best = Double.NEGATIVE_INFINITY;
    for (int step = 1; step <= course.latest(); step++) {
      double exposure = model.family().nominalExposure();
      double count = course.lawAt(model, step).sample(state, exposure, random);
      Evidence evidence = model.evidence(state, count, exposure);
      state = evidence.state();
      weights = hypotheses.predict(weights, step == 1);
      ownWork += STEP_WORK;
      if (!hypotheses.weigh(weights, likelihoods(evidence))) {
        break;
      }
      double payoff = hypotheses.success(weights);
      double value = Math.max(payoff, strategies.value(grid, state, weights));
      best = Math.max(best, level + payoff - value);
      if (Double.isNaN(stopped) && payoff > table.boundary(state, weights)) {
        stopped = level + payoff - value;
      }
      // Leaving steps out at random adds noise of mean 0, which can only raise the bound.
      double share = Math.min(1, QUIET_LOOKS * (hypotheses.nearness(weights) + payoff));
      if (random.nextDouble() < share) {
        level += (lookAhead(state, hypotheses.predict(weights, false)) - value) / share;
      }
    }
    achieved.addValue(Double.isNaN(stopped) ? level : stopped);
    hindsight.addValue(Math.max(best, level));
  }

  private double[] likelihoods(Evidence evidence) {
    double[] likelihoods = new double[hypotheses.lawCount()];
    double largest = Double.NEGATIVE_INFINITY;
    for (int law = 0; law < likelihoods.length; law++) {
      largest = Math.max(largest, evidence.logLikelihood(law));
    }
    for (int law = 0; law < likelihoods.length; law++) {
      likelihoods[law] = Math.exp(evidence.logLikelihood(law) - largest);
    }
    return likelihoods;
  }

  private double lookAhead(double state, double[] predicted) {
    Outcomes outcomes =
        remembered.computeIfAbsent(grid.size() == 1 ? model.start() : state, this::outcomes);
    if (remembered.size() > REMEMBERED_STATES) {
      remembered.clear();
    }
    return strategies.lookAhead(predicted, outcomes, new int[outcomes.size()]);
  }

  private Outcomes outcomes(double state) {
    Outcomes outcomes =
        new Outcomes(Lattice.from(model, state, grid, cellsPerSpread), 0, hypotheses.lawCount());
    ownWork += (double) OUTCOME_WORK * outcomes.size();
    return outcomes;
  }

  private static double error(SummaryStatistics values) {
    return values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
