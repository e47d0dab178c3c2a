package org.epionset.fit;

import java.util.Arrays;
import java.util.Collections;
import org.epionset.spec.Spec;

/** Supplies what a user leaves out of a rule, from the timing of past epidemics. */
final class RuleDefaults {
  private static final int WINDOW_LATE = 2;
  private static final int WINDOW_EARLY = 0;
  private static final int PRECISION = 1;

  // Multiples of the fitted levels: a calm or a busy baseline; a usual, strong or severe epidemic.
  private static final double[] BEFORE_CANDIDATES = {0.9, 1.1};
  private static final double[] DURING_CANDIDATES = {1, 1.5, 2.5};

  private RuleDefaults() {}

  static String type(Spec rule) {
    return rule.field("type", "quickest").text();
  }

  /** Geometric priors get the past epidemics' typical wait and length as their means. */
  static Spec complete(Spec given, Spec model, Pool pool, int periodsPerWeek) {
    Spec rule = given.with("type", type(given));
    double waiting = staying((Math.rint(pool.onset().centre()) + 1) * periodsPerWeek);
    double lasting = staying(Math.rint(pool.duration().centre()) * periodsPerWeek);
    return switch (type(rule)) {
      case "window" ->
          rule.withDefault("pi", 0)
              .withDefault("p", waiting)
              .withDefault("late", WINDOW_LATE)
              .withDefault("early", WINDOW_EARLY);
      case "between", "both" ->
          rule.withDefault("pi", 0)
              .withDefault("rho", 0)
              .withDefault("p1", waiting)
              .withDefault("p2", lasting);
      case "uncertain" -> {
        int rows = candidates(model, "before");
        int columns = candidates(model, "during");
        yield rule.withDefault("precision", PRECISION)
            .withDefault("weight", matrix(rows, columns, 1.0 / (rows * columns)))
            .withDefault("pi", matrix(rows, columns, 0))
            .withDefault("p", matrix(rows, columns, waiting));
      }
      default -> rule;
    };
  }

  /** The fitted model, with candidates around its levels where the rule takes several. */
  static Spec forRule(Spec model, Spec rule) {
    if (!type(rule).equals("uncertain")) {
      return model;
    }
    return model
        .without("before")
        .without("during")
        .with("beforeCandidates", multiples(model.field("before").number(), BEFORE_CANDIDATES))
        .with("duringCandidates", multiples(model.field("during").number(), DURING_CANDIDATES));
  }

  /** The model's keys as they will be once fitted, for checking settings before any history. */
  static Spec outline(Spec model, Spec rule) {
    return FitOptions.isComplete(model)
        ? model
        : forRule(model.with("before", 1).with("during", 2), rule);
  }

  private static double staying(double meanPeriods) {
    return Figures.rounded(1 - 1 / Math.max(2, meanPeriods));
  }

  private static int candidates(Spec model, String regime) {
    String key = regime + "Candidates";
    return model.has(key) ? Math.max(1, model.field(key).items().size()) : 1;
  }

  private static double[] multiples(double level, double[] factors) {
    return Arrays.stream(factors).map(factor -> Figures.rounded(level * factor)).toArray();
  }

  private static Object matrix(int rows, int columns, double value) {
    return Collections.nCopies(rows, Collections.nCopies(columns, value));
  }
}
