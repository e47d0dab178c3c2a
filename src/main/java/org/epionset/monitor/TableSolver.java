package org.epionset.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epionset.model.Model;
import org.epionset.rule.Effort;
import org.epionset.rule.Rules;
import org.epionset.rule.Solution;
import org.epionset.spec.Spec;

/** Turns specs into tables, and solves equal problems once. For one thread. */
public final class TableSolver {
  private static final int REMEMBERED = 20_000;

  private record Problem(Spec model, boolean ending, Spec rule, Effort effort) {
    Solution solve() {
      Model laws = Model.of(model);
      return Rules.of(rule).solve(ending ? laws.ending() : laws, effort);
    }
  }

  private final Map<Problem, Solution> solved = new LinkedHashMap<>(16, 0.75f, true);

  public SeasonTable.Stored solve(Spec spec, Effort effort) {
    Solution onset =
        solve(new Problem(NominalModel.of(spec), false, SeasonTable.onsetRule(spec), effort));
    float[] values = onset.table().values();
    if (onset.table().signalsEnd()) {
      return new SeasonTable.Stored(spec, List.of(values), onset.figures());
    }
    Solution end =
        solve(
            new Problem(
                EndWatch.model(spec), !spec.has("end"), EndWatch.rule(spec), Effort.COARSE));
    return new SeasonTable.Stored(
        spec, List.of(values, EndWatch.stored(spec, end.table().values())), onset.figures());
  }

  private Solution solve(Problem problem) {
    if (solved.size() > REMEMBERED) {
      solved.remove(solved.keySet().iterator().next());
    }
    return solved.computeIfAbsent(problem, Problem::solve);
  }
}
