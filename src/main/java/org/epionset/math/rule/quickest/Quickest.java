package org.epionset.math.rule.quickest;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.ValueTable;
import org.epionset.math.rule.quickest.Solver.Resolution;
import org.epionset.math.rule.quickest.Solver.SolvedBoundary;

/**
 * The least mean delay for a bounded false-alarm probability, within a finite season (Pchelintsev,
 * Pergamenchtchikov and Tenzin, 2022).
 *
 * @param weights of the prior on the last quiet step, from 0 to the horizon; empty for an even one
 * @param alpha the bound, or NaN where lambda, the price of a step of delay, is given in its place
 */
public record Quickest(
    int horizon, List<Double> weights, double noEpidemic, double alpha, double lambda)
    implements Rule {
  public static final double DEFAULT_ALPHA = 0.05;

  private static final Resolution SCOUTING = new Resolution(2, 5e4, 0.17);
  private static final Resolution COARSE = new Resolution(4, 1e5, 0.087);
  private static final Resolution FINE = new Resolution(8, 4e6, 0.043);

  // A given lambda takes one pass and not a search, so that pass can be much finer.
  private static final Resolution FINEST = new Resolution(28, 4e7, 0.022);

  // A prior is larger than a boundary, and many series have the same.
  private static final Cache<Quickest, Prior> PRIORS =
      Caffeine.newBuilder().maximumSize(4096).executor(Runnable::run).build();

  @Override
  public String name() {
    return "quickest";
  }

  public Prior prior() {
    return PRIORS.get(this, rule -> Prior.of(horizon, weights, noEpidemic));
  }

  public Quickest withAlpha(double bound) {
    return new Quickest(horizon, weights, noEpidemic, bound, Double.NaN);
  }

  public Quickest withWeights(List<Double> prior) {
    return new Quickest(horizon, prior, noEpidemic, alpha, lambda);
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    model.requireOnePair(name());
    Prior prior = prior();
    Resolution fine = Double.isNaN(alpha) ? FINEST : FINE;
    Solver solver = new Solver(model, prior, effort == Effort.FINE ? fine : COARSE);
    SolvedBoundary trial;
    if (Double.isNaN(alpha)) {
      trial = solver.solve(lambda);
    } else if (effort == Effort.COARSE) {
      trial = LambdaSearch.search(solver, alpha, 0.02);
    } else {
      trial = LambdaSearch.refine(new Solver(model, prior, SCOUTING), solver, alpha);
    }
    ValueTable table = open(model, TableValues.pack(solver.grid(), trial.boundary));
    return new Solution(table, trial.performance.figures(trial.lambda));
  }

  @Override
  public ValueTable open(Model model, float[] values) {
    TableValues stored = TableValues.unpack(values, horizon);
    return new RobertsBoundary(prior(), stored.grid(), stored.body(), model.start());
  }
}
