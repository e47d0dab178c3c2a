package org.epionset.math.rule.window;

import java.util.List;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Geometric;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.ValueTable;

/**
 * An alarm at most so many steps late or early, for any number of candidate pairs.
 *
 * <p>The chance of success of any one strategy for waiting is linear in the {@link Hypotheses}'
 * weights, and the value of waiting is the greatest of these. {@link StrategySearch} finds good
 * strategies, {@link WaitingValue} keeps those that decide an alarm, and {@link SuccessSimulation}
 * measures the result.
 */
public final class WindowProblem {
  private static final long SEED = 1;

  /**
   * What a table may cost. Work is counted and never timed, so equal specs give equal tables.
   *
   * @param samples the weights at which strategies are tried
   * @param tolerance the share of the value of waiting that the stored table may give up
   */
  private record Budget(
      int cellsPerSpread, int samples, double searchWork, double trialWork, double tolerance) {}

  private final Hypotheses hypotheses;

  /**
   * Takes every pair of the model's candidates, row by row.
   *
   * @param atom the chance that the change came before the first step
   */
  public WindowProblem(List<Pair> pairs, double atom, int late, int early) {
    hypotheses = new Hypotheses(pairs, atom, late, early);
  }

  public Solution solve(Model model, Effort effort) {
    boolean onePair = hypotheses.pairs().size() == 1;
    Budget budget;
    if (effort == Effort.FINE) {
      budget = new Budget(onePair ? 16 : 6, 40_000, 2.5e9, 2.5e9, 2e-4);
    } else {
      double work = onePair ? 1e7 : 8e7;
      budget = new Budget(3, 2000, work, work, 2e-2);
    }
    Lattice lattice = Lattice.of(model, hypotheses.reach(), budget.cellsPerSpread());
    RandomGenerator random = new MersenneTwister(SEED);
    List<Sample> samples = Sample.draw(hypotheses, lattice, budget.samples(), random);
    Strategies strategies =
        new StrategySearch(hypotheses, lattice, samples).search(budget.searchWork());
    WaitingValue waiting =
        WaitingValue.keep(hypotheses, lattice.grid(), strategies, samples, budget.tolerance());
    ValueTable table = open(model, waiting.values());
    SuccessSimulation trial =
        new SuccessSimulation(
            model, hypotheses, strategies, waiting, Math.max(6, budget.cellsPerSpread()));
    return new Solution(
        table, trial.measure(() -> draw(model, random), random, budget.trialWork()));
  }

  public ValueTable open(Model model, float[] values) {
    return new WindowTable(hypotheses, WaitingValue.open(hypotheses, values), model.start());
  }

  public Course draw(Model model, RandomGenerator random) {
    Pair pair = hypotheses.drawPair(random);
    int onset = 0;
    if (random.nextDouble() >= hypotheses.atom()) {
      onset = random.nextDouble() < pair.firstHazard() ? 1 : 1 + Geometric.draw(pair.p(), random);
    }
    return new Course(
        onset,
        Course.NEVER,
        pair.before(),
        pair.during(),
        onset - hypotheses.early(),
        onset + hypotheses.late());
  }
}
