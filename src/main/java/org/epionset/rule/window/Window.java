package org.epionset.rule.window;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.model.Model;
import org.epionset.rule.Course;
import org.epionset.rule.Effort;
import org.epionset.rule.Geometric;
import org.epionset.rule.Solution;
import org.epionset.rule.SuccessRule;
import org.epionset.rule.ValueTable;
import org.epionset.spec.Spec;

/** The best chance of an alarm close to the change (Ochman-Gozdek, Sarnowski and Szajowski). */
public final class Window implements SuccessRule {
  private static final int MOST_LATE = 28;
  private static final int MOST_EARLY = 400;

  private final WindowProblem problem;

  private Window(WindowProblem problem) {
    this.problem = problem;
  }

  public static Window of(Spec spec) {
    spec.only("type", "horizon", "pi", "p", "late", "early");
    double p = Geometric.p(spec.field("p"));
    return new Window(
        new WindowProblem(
            List.of(new Pair(0, 0, 1, 1 - p, p)),
            spec.field("pi", 0).probability(),
            spec.field("late", 2).integer(0, MOST_LATE),
            spec.field("early", 0).integer(0, MOST_EARLY)));
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    model.requireOnePair("window");
    return problem.solve(model, effort);
  }

  @Override
  public ValueTable open(Model model, float[] values) {
    return problem.open(model, values);
  }

  @Override
  public Course draw(Model model, RandomGenerator random) {
    return problem.draw(model, random);
  }
}
