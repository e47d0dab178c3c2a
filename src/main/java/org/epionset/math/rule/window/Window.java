package org.epionset.math.rule.window;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.SuccessRule;
import org.epionset.math.rule.ValueTable;

/**
 * The best chance of an alarm close to the change (Ochman-Gozdek, Sarnowski and Szajowski).
 *
 * @param pi the chance that the change came before the first step
 * @param p the chance that a step puts it off
 * @param late with early, the steps by which an alarm may miss it
 */
public record Window(double pi, double p, int late, int early) implements SuccessRule {
  @Override
  public String name() {
    return "window";
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    model.requireOnePair("window");
    return problem().solve(model, effort);
  }

  @Override
  public ValueTable open(Model model, float[] values) {
    return problem().open(model, values);
  }

  @Override
  public Course draw(Model model, RandomGenerator random) {
    return problem().draw(model, random);
  }

  private WindowProblem problem() {
    return new WindowProblem(List.of(new Pair(0, 0, 1, 1 - p, p)), pi, late, early);
  }
}
