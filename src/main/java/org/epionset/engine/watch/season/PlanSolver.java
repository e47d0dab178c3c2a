package org.epionset.engine.watch.season;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import org.epionset.math.model.Model;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.Solution;

/** Gives plans their value tables, and solves equal problems once. Threads may share it. */
public final class PlanSolver {
  private static final int REMEMBERED = 20_000;

  private record Problem(ModelParameters model, boolean ending, Rule rule, Effort effort) {
    Solution solve() {
      Model laws = Model.of(model);
      return rule.solve(ending ? laws.ending() : laws, effort);
    }
  }

  private final Cache<Problem, Solution> solved =
      Caffeine.newBuilder()
          .initialCapacity(1024)
          .maximumSize(REMEMBERED)
          .executor(Runnable::run)
          .build();

  public SolvedPlan solve(SeasonPlan plan) {
    return solve(plan, plan.isFitted() ? Effort.COARSE : Effort.FINE);
  }

  public SolvedPlan solve(SeasonPlan plan, Effort effort) {
    Solution onset = solve(new Problem(NominalModel.of(plan), false, plan.onsetRule(), effort));
    float[] values = onset.table().values();
    if (onset.table().signalsEnd()) {
      return new SolvedPlan(plan, List.of(values), onset.figures());
    }
    Solution end =
        solve(
            new Problem(EndRule.model(plan), !plan.isFitted(), EndRule.rule(plan), Effort.COARSE));
    return new SolvedPlan(
        plan, List.of(values, EndRule.stored(plan, end.table().values())), onset.figures());
  }

  private Solution solve(Problem problem) {
    return solved.get(problem, Problem::solve);
  }
}
