package org.epionset.rule.quickest;

import org.epionset.BadInputException;
import org.epionset.model.Model;
import org.epionset.rule.Effort;
import org.epionset.rule.Rule;
import org.epionset.rule.Solution;
import org.epionset.rule.TableValues;
import org.epionset.rule.ValueTable;
import org.epionset.rule.quickest.Solver.Resolution;
import org.epionset.rule.quickest.Solver.Trial;
import org.epionset.spec.Spec;

/**
 * The least mean delay for a bounded false-alarm probability, within a finite season (Pchelintsev,
 * Pergamenchtchikov and Tenzin, 2022).
 */
public final class Quickest implements Rule {
  public static final double DEFAULT_ALPHA = 0.05;

  private static final Resolution SCOUTING = new Resolution(2, 5e4, 0.17);
  private static final Resolution COARSE = new Resolution(4, 1e5, 0.087);
  private static final Resolution FINE = new Resolution(8, 4e6, 0.043);

  // A given lambda takes one pass and not a search, so that pass can be much finer.
  private static final Resolution FINEST = new Resolution(28, 4e7, 0.022);

  private final Prior prior;

  // One of the two is given, and the other is NaN.
  private final double alpha;
  private final double lambda;

  private Quickest(Prior prior, double alpha, double lambda) {
    this.prior = prior;
    this.alpha = alpha;
    this.lambda = lambda;
  }

  public static Quickest of(Spec spec) {
    spec.only("type", "horizon", "alpha", "lambda", "prior", "noEpidemic");
    if (!spec.has("lambda")) {
      return new Quickest(
          Prior.of(spec), spec.field("alpha", DEFAULT_ALPHA).within(1e-6, 0.99), Double.NaN);
    }
    if (spec.has("alpha")) {
      throw spec.refusal("give alpha or lambda, not both");
    }
    return new Quickest(Prior.of(spec), Double.NaN, spec.field("lambda").within(1e-12, 1e3));
  }

  public Prior prior() {
    return prior;
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    if (model.beforeCount() > 1 || model.duringCount() > 1) {
      throw new BadInputException(
          "quickest takes one law before and one during; candidates need the rule uncertain");
    }
    Resolution fine = Double.isNaN(alpha) ? FINEST : FINE;
    Solver solver = new Solver(model, prior, effort == Effort.FINE ? fine : COARSE);
    Trial trial;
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
    TableValues stored = TableValues.unpack(values, prior.horizon());
    return new RobertsBoundary(prior, stored.grid(), stored.body(), model.start());
  }
}
