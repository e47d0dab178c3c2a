package org.epionset.engine.watch.season;

import java.util.List;
import java.util.function.UnaryOperator;
import org.epionset.math.calendar.Season;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.model.Regime;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.between.Between;
import org.epionset.math.rule.both.Both;
import org.epionset.math.rule.quickest.Quickest;
import org.epionset.math.rule.uncertain.Uncertain;
import org.epionset.math.rule.window.Window;

/** Supplies what a user leaves out of a rule, from the timing of past epidemics. */
final class RuleDefaults {
  private RuleDefaults() {}

  /** Geometric priors get the past epidemics' typical wait and length as their means. */
  static Rule complete(
      Rule given, Season season, ModelParameters model, Pool pool, double noEpidemic) {
    int periodsPerWeek = 7 / season.unit().days();
    double waiting = staying((Math.rint(pool.onset().centre()) + 1) * periodsPerWeek);
    double lasting = staying(Math.rint(pool.duration().centre()) * periodsPerWeek);
    UnaryOperator<TwoChanges> filled =
        prior ->
            new TwoChanges(
                prior.pi(), or(prior.p1(), waiting), prior.rho(), or(prior.p2(), lasting));
    if (given instanceof Quickest rule) {
      return new Quickest(
          season.horizon(),
          rule.weights(),
          or(rule.noEpidemic(), noEpidemic),
          rule.alpha(),
          rule.lambda());
    } else if (given instanceof Window rule) {
      return new Window(rule.pi(), or(rule.p(), waiting), rule.late(), rule.early());
    } else if (given instanceof Between rule) {
      return new Between(filled.apply(rule.prior()));
    } else if (given instanceof Both rule) {
      return new Both(filled.apply(rule.prior()));
    }
    Uncertain rule = (Uncertain) given;
    double share = 1.0 / (model.before().size() * model.during().size());
    return new Uncertain(
        rule.precision(),
        rule.weight().orElse(share),
        rule.pi().orElse(0),
        rule.p().orElse(waiting));
  }

  /** The fitted model, with candidates around its levels where the rule takes several. */
  static ModelParameters forRule(ModelParameters model, Rule rule) {
    return rule instanceof Uncertain
        ? new ModelParameters(
            model.family(),
            multiples(model.before().get(0), SeasonTuning.BEFORE_CANDIDATES),
            multiples(model.during().get(0), SeasonTuning.DURING_CANDIDATES),
            null)
        : model;
  }

  private static double or(double given, double fallback) {
    return Double.isNaN(given) ? fallback : given;
  }

  private static double staying(double meanPeriods) {
    return Numerics.rounded(1 - 1 / Math.max(2, meanPeriods));
  }

  private static List<Regime> multiples(Regime level, List<Double> factors) {
    return factors.stream()
        .map(factor -> Regime.of(Numerics.rounded(level.value() * factor)))
        .toList();
  }
}
