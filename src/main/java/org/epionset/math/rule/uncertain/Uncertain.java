package org.epionset.math.rule.uncertain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.BadInputException;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.SuccessRule;
import org.epionset.math.rule.ValueTable;
import org.epionset.math.rule.window.Pair;
import org.epionset.math.rule.window.WindowProblem;

/**
 * The best chance of an alarm close to the change, when the laws on either side of it are among
 * several candidates ("Unspecified distribution in single disorder problem").
 *
 * @param precision the steps by which an alarm may miss the change, either way
 * @param weight each pair's prior weight
 * @param pi the chance of the change at the first step; if left out, 1 - p
 * @param p the chance that a later step puts it off
 */
public record Uncertain(int precision, PairValues weight, PairValues pi, PairValues p)
    implements SuccessRule {
  private static final int MOST_PAIRS = 36;

  @Override
  public String name() {
    return "uncertain";
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    return problem(model).solve(model, effort);
  }

  @Override
  public ValueTable open(Model model, float[] values) {
    return problem(model).open(model, values);
  }

  @Override
  public Course draw(Model model, RandomGenerator random) {
    return problem(model).draw(model, random);
  }

  private WindowProblem problem(Model model) {
    int columns = model.duringCount();
    int size = model.beforeCount() * columns;
    if (size > MOST_PAIRS) {
      throw new BadInputException(
          "uncertain takes at most " + MOST_PAIRS + " pairs of candidates, not " + size);
    }
    double[] weights = weight.orElse(1).entries("weight", model);
    double[] waits = p.entries("p", model);
    double[] firsts = pi.entries("pi", model);
    double total = Arrays.stream(weights).sum();
    if (total == 0) {
      throw new BadInputException("rule.weight needs a sum above 0");
    }
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double first = Double.isNaN(firsts[i]) ? 1 - waits[i] : firsts[i];
      pairs.add(new Pair(i / columns, i % columns, weights[i] / total, first, waits[i]));
    }
    return new WindowProblem(pairs, 0, precision, precision);
  }
}
