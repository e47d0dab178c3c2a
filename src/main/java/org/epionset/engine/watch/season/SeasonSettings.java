package org.epionset.engine.watch.season;

import java.io.Serializable;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.WatchSettings;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.quickest.Quickest;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of one series' season watch; the fit supplies the rest.
 *
 * @param rule with NaN for each figure that is left to the fit, and any horizon
 * @param excludedSeasons those not to learn from, by the year in which they start
 */
public record SeasonSettings(
    ModelChoice model, Rule rule, double minimumCases, List<Integer> excludedSeasons)
    implements WatchSettings {
  /** Where the model comes from. */
  public sealed interface ModelChoice extends Serializable {}

  /** Given in full, so that it needs no history. */
  public record Given(ModelParameters parameters) implements ModelChoice {}

  /**
   * Fitted, but for what is set here.
   *
   * @param counts negative binomial or else log-normal; if absent, whole numbers are counts
   * @param spread the size or sigma; NaN to fit it
   */
  public record Fitted(
      @Nullable Boolean counts, double spread, double persistence, boolean perDenominator)
      implements ModelChoice {
    public static final Fitted WHOLLY = new Fitted(null, Double.NaN, 0, true);
  }

  /** Left for named regions to complete. Any other series is refused with this reason. */
  public record Incomplete(String reason) implements ModelChoice {}

  public static SeasonSettings of(SeriesSettings settings) {
    return (SeasonSettings) settings.of(SeasonType.INSTANCE);
  }

  static SeasonSettings read(Spec given, boolean mayBeIncomplete) {
    Spec fit = given.section("fit").only("minimumCases", "excludeSeasons");
    ModelChoice model;
    try {
      model = choice(given.section("model"));
    } catch (BadInputException e) {
      if (!mayBeIncomplete) {
        throw e;
      }
      model = new Incomplete(String.valueOf(e.getMessage()));
    }
    return new SeasonSettings(
        model,
        RuleSpecs.choice(given.section("rule")),
        fit.field("minimumCases", 3).nonNegative(),
        fit.field("excludeSeasons", List.of()).items().stream()
            .map(year -> year.integer(1800, 2200))
            .toList());
  }

  /** A model that is given in full, or else what is said of the one to be fitted. */
  private static ModelChoice choice(Spec spec) {
    if (spec.has("before") || spec.has("beforeCandidates")) {
      return new Given(ModelSpecs.read(spec));
    }
    String type = spec.field("type", ModelSpecs.COUNTS).text();
    if (!type.equals(ModelSpecs.COUNTS) && !type.equals(ModelSpecs.RATES)) {
      throw spec.refusal(
          "only "
              + ModelSpecs.COUNTS
              + " and "
              + ModelSpecs.RATES
              + " are fitted; any other type needs before and during");
    }
    boolean counts = type.equals(ModelSpecs.COUNTS);
    String spread = counts ? "size" : "sigma";
    spec.only("type", spread, "persistence", "perDenominator");
    return new Fitted(
        (spec.has("type") || spec.has(spread)) ? counts : null,
        spec.has(spread) ? ModelSpecs.spread(spec, counts) : Double.NaN,
        ModelSpecs.persistence(spec),
        ModelSpecs.exposure(spec).perDenominator());
  }

  @Override
  public boolean givesModel() {
    return model instanceof Given;
  }

  @Override
  public double alpha() {
    return rule instanceof Quickest quickest ? quickest.alpha() : Double.NaN;
  }

  @Override
  public SeasonSettings withAlpha(double alpha) {
    return new SeasonSettings(
        model,
        rule instanceof Quickest quickest ? quickest.withAlpha(alpha) : rule,
        minimumCases,
        excludedSeasons);
  }

  Fitted fitted() {
    return model instanceof Fitted fitted ? fitted : Fitted.WHOLLY;
  }
}
