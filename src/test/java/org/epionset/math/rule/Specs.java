package org.epionset.math.rule;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.model.Model;
import org.epionset.math.rule.quickest.Quickest;

/** Short ways to write and solve a spec. */
public final class Specs {
  static final String TWO_STATES =
      """
      {type: chain, before: [[0.8, 0.2], [0.6, 0.4]], during: [[0.3, 0.7], [0.2, 0.8]],
       after: [[0.9, 0.1], [0.85, 0.15]]}\
      """;

  private Specs() {}

  static Spec yaml(String text) {
    return SpecText.fromYaml(text);
  }

  public static Quickest quickest(Spec rule) {
    return (Quickest) RuleSpecs.read(rule.with("type", "quickest"));
  }

  static Solution solve(Spec model, Spec rule, Effort effort) {
    return RuleSpecs.read(rule).solve(Model.of(ModelSpecs.read(model)), effort);
  }

  static Solution solve(String model, String rule, Effort effort) {
    return solve(yaml(model), yaml(rule), effort);
  }

  static double figure(Solution solution, String name) {
    return Objects.requireNonNull(solution.figures().get(name), name);
  }

  static double success(Solution solution) {
    return figure(solution, SuccessRule.SUCCESS);
  }

  /** A transition matrix, with about one entry in six 0. */
  static double[][] randomMatrix(int states, Random random) {
    double[][] rows = new double[states][states];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> random.nextInt(6) == 0 ? 0 : random.nextDouble());
      row[random.nextInt(states)] += 0.05;
      double total = Arrays.stream(row).sum();
      Arrays.setAll(row, i -> row[i] / total);
    }
    return rows;
  }
}
