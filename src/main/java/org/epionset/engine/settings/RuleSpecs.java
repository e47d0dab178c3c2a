package org.epionset.engine.settings;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.epionset.math.rule.Geometric;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.between.Between;
import org.epionset.math.rule.both.Both;
import org.epionset.math.rule.quickest.Quickest;
import org.epionset.math.rule.uncertain.PairValues;
import org.epionset.math.rule.uncertain.Uncertain;
import org.epionset.math.rule.window.Window;

/** Stopping rules as settings, specs and stored plans spell them. */
public final class RuleSpecs {
  private static final int LONGEST_HORIZON = 400;
  private static final int MOST_LATE = 28;
  private static final int MOST_PRECISION = 14;
  // With longer waits, measuring uncertain on fresh seasons is too noisy to be of use.
  private static final double HIGHEST_UNCERTAIN_P = 0.999;

  private static final Map<String, Function<RuleSpecs, Rule>> TYPES =
      Map.of(
          "quickest", RuleSpecs::quickest,
          "window", RuleSpecs::window,
          "between", rule -> new Between(rule.twoChanges()),
          "both", rule -> new Both(rule.twoChanges()),
          "uncertain", RuleSpecs::uncertain);

  private static final List<String> TWO_CHANGES =
      List.of("type", "horizon", "pi", "p1", "rho", "p2");
  private static final Map<String, List<String>> KEYS =
      Map.of(
          "quickest",
          List.of("type", "horizon", "alpha", "lambda", "prior", "noEpidemic"),
          "window",
          List.of("type", "horizon", "pi", "p", "late", "early"),
          "between",
          TWO_CHANGES,
          "both",
          TWO_CHANGES,
          "uncertain",
          List.of("type", "horizon", "precision", "weight", "pi", "p"));

  private final Spec spec;
  private final boolean complete;

  private RuleSpecs(Spec spec, boolean complete) {
    this.spec = spec.only(spec.field("type", "quickest").choice(KEYS));
    this.complete = complete;
  }

  public static Set<String> names() {
    return TYPES.keySet();
  }

  public static boolean hasKey(String type, String key) {
    return KEYS.getOrDefault(type, List.of()).contains(key);
  }

  public static Rule read(Spec spec) {
    return spec.field("type").choice(TYPES).apply(new RuleSpecs(spec, true));
  }

  /** A rule that calibration completes: NaN stands for each figure that history can supply. */
  public static Rule choice(Spec spec) {
    return spec.field("type", "quickest").choice(TYPES).apply(new RuleSpecs(spec, false));
  }

  public static Spec write(Rule rule) {
    Map<String, Object> tree;
    if (rule instanceof Quickest own) {
      tree =
          Map.of(
              "horizon",
              own.horizon(),
              "prior",
              own.weights(),
              "noEpidemic",
              own.noEpidemic(),
              "alpha",
              own.alpha(),
              "lambda",
              own.lambda());
    } else if (rule instanceof Window own) {
      tree = Map.of("pi", own.pi(), "p", own.p(), "late", own.late(), "early", own.early());
    } else if (rule instanceof Uncertain own) {
      tree =
          Map.of(
              "precision",
              own.precision(),
              "weight",
              plain(own.weight()),
              "pi",
              plain(own.pi()),
              "p",
              plain(own.p()));
    } else {
      TwoChanges prior = rule instanceof Both both ? both.prior() : ((Between) rule).prior();
      tree = Map.of("pi", prior.pi(), "p1", prior.p1(), "rho", prior.rho(), "p2", prior.p2());
    }
    return Spec.ofKnown(tree).with("type", rule.name());
  }

  private Quickest quickest() {
    if (spec.has("alpha") && spec.has("lambda")) {
      throw spec.refusal("give alpha or lambda, not both");
    }
    int horizon =
        complete || spec.has("horizon") ? spec.field("horizon").integer(1, LONGEST_HORIZON) : 0;
    List<Double> weights = List.of();
    if (spec.has("prior")) {
      Field prior = spec.field("prior");
      weights =
          (horizon > 0 ? prior.items(horizon + 1) : prior.items())
              .stream().map(Field::nonNegative).toList();
      double total = weights.stream().mapToDouble(Double::doubleValue).sum();
      if (total == 0 || !Double.isFinite(total)) {
        throw prior.refusal("needs a finite sum above 0");
      }
    }
    return new Quickest(
        horizon,
        weights,
        complete && !spec.has("noEpidemic") ? 0 : spec.number("noEpidemic", Field::belowOne),
        spec.has("lambda") ? Double.NaN : alpha(spec.field("alpha", Quickest.DEFAULT_ALPHA)),
        spec.number("lambda", field -> field.within(1e-12, 1e3)));
  }

  public static double alpha(Field field) {
    return field.within(1e-6, 0.99);
  }

  private Window window() {
    return new Window(
        spec.field("pi", 0).probability(),
        staying("p"),
        spec.field("late", 2).integer(0, MOST_LATE),
        spec.field("early", 0).integer(0, LONGEST_HORIZON));
  }

  private TwoChanges twoChanges() {
    return new TwoChanges(
        spec.field("pi", 0).probability(),
        staying("p1"),
        spec.field("rho", 0).probability(),
        staying("p2"));
  }

  private Uncertain uncertain() {
    return new Uncertain(
        spec.field("precision", 1).integer(0, MOST_PRECISION),
        pairs("weight", 1e12, false),
        pairs("pi", 1, false),
        pairs("p", HIGHEST_UNCERTAIN_P, complete));
  }

  private double staying(String key) {
    return complete || spec.has(key) ? spec.field(key).within(0, Geometric.HIGHEST_P) : Double.NaN;
  }

  /** The matrix's shape waits for the model, but a wrong entry need not. */
  private PairValues pairs(String key, double highest, boolean required) {
    if (!required && !spec.has(key)) {
      return PairValues.LEFT_OUT;
    }
    Field field = spec.field(key);
    if (field.isList() && field.items().isEmpty()) {
      throw field.refusal("needs a row for each law before");
    }
    return field.isList()
        ? new PairValues(
            Double.NaN,
            field.items().stream()
                .map(row -> row.items().stream().map(entry -> entry.within(0, highest)).toList())
                .toList())
        : PairValues.of(field.within(0, highest));
  }

  private static Object plain(PairValues values) {
    return values.rows().isEmpty() ? values.all() : values.rows();
  }
}
