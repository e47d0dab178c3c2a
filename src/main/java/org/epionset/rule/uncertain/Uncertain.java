package org.epionset.rule.uncertain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.BadInputException;
import org.epionset.model.Model;
import org.epionset.rule.Course;
import org.epionset.rule.Effort;
import org.epionset.rule.Solution;
import org.epionset.rule.SuccessRule;
import org.epionset.rule.ValueTable;
import org.epionset.rule.window.Pair;
import org.epionset.rule.window.WindowProblem;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/**
 * The best chance of an alarm close to the change, when the laws on either side of it are among
 * several candidates ("Unspecified distribution in single disorder problem").
 */
public final class Uncertain implements SuccessRule {
  private static final int MOST_PAIRS = 36;
  private static final int MOST_PRECISION = 14;

  // With longer waits the measurement on fresh seasons is too noisy to be of use.
  private static final double HIGHEST_P = 0.999;

  private final Spec spec;
  private final int precision;

  private Uncertain(Spec spec) {
    this.spec = spec.only("type", "horizon", "precision", "weight", "pi", "p");
    precision = spec.field("precision", 1).integer(0, MOST_PRECISION);
    // The matrices' shape waits for the model, but a wrong entry need not.
    check(spec.field("weight", 1), field -> field.within(0, 1e12));
    check(spec.field("pi", 0), Field::probability);
    check(spec.field("p"), field -> field.within(0, HIGHEST_P));
  }

  public static Uncertain of(Spec spec) {
    return new Uncertain(spec);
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
    double[] weight = matrix(spec.field("weight", 1), model);
    double[] p = matrix(spec.field("p"), model);
    double[] pi = matrix(spec.field("pi", 0), model);
    double total = Arrays.stream(weight).sum();
    if (total == 0) {
      throw spec.field("weight").refusal("needs a sum above 0");
    }
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double first = spec.has("pi") ? pi[i] : 1 - p[i];
      pairs.add(new Pair(i / columns, i % columns, weight[i] / total, first, p[i]));
    }
    return new WindowProblem(pairs, 0, precision, precision);
  }

  /** Row by row, a row for each law before. One number stands for every entry. */
  private static double[] matrix(Field field, Model model) {
    if (field.isList()) {
      return field.items(model.beforeCount()).stream()
          .flatMap(row -> row.items(model.duringCount()).stream())
          .mapToDouble(Field::number)
          .toArray();
    }
    double[] entries = new double[model.beforeCount() * model.duringCount()];
    Arrays.fill(entries, field.number());
    return entries;
  }

  private static void check(Field field, Consumer<Field> entry) {
    if (field.isList()) {
      field.items().forEach(row -> row.items().forEach(entry));
    } else {
      entry.accept(field);
    }
  }
}
