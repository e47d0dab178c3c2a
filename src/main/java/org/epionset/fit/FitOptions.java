package org.epionset.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.epionset.BadInputException;
import org.epionset.feed.SeriesId;
import org.epionset.model.Model;
import org.epionset.rule.Rules;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/** What the user says about models and rules; the fit supplies the rest. */
public final class FitOptions implements Serializable {
  /** The top-level settings that are read here. */
  public static final List<String> KEYS = List.of("model", "rule", "regions", "fit");

  private static final long serialVersionUID = 1L;
  private static final int USUAL_HORIZON = 34;

  private final Spec settings;

  private FitOptions(Spec settings) {
    this.settings = settings;
  }

  /** Refuses unknown keys and impossible values in these sections, for every region. */
  public static FitOptions of(Spec settings) {
    FitOptions options = new FitOptions(settings);
    settings.section("fit").only("minimumCases", "excludeSeasons");
    options.minimumCases();
    options.excludedSeasons();
    check(options.shared(), !options.namedRegions().isEmpty());
    for (String region : options.namedRegions()) {
      Spec own = settings.section("regions").section(region).only("model", "rule");
      try {
        check(options.shared().overlaidWith(own), false);
      } catch (BadInputException e) {
        throw e.at("regions." + region);
      }
    }
    return options;
  }

  /** What is said of the rule for all regions. */
  public Spec sharedRule() {
    return settings.section("rule");
  }

  /** The regions with settings of their own. */
  public Set<String> namedRegions() {
    return settings.section("regions").keys();
  }

  /** Whether the series' model is given in full, so that it needs no history. */
  public boolean givesModel(SeriesId series) {
    return isComplete(given(series).section("model"));
  }

  /** Whether a table can be solved for the series from the settings alone. */
  public boolean standsAlone(SeriesId series) {
    try {
      Model.of(given(series).section("model"));
      return true;
    } catch (BadInputException incomplete) {
      return false;
    }
  }

  static boolean isComplete(Spec model) {
    return model.has("before") || model.has("beforeCandidates");
  }

  /** The model and rule for all regions, with the series' own on top. */
  Spec given(SeriesId series) {
    Spec regions = settings.section("regions");
    return shared()
        .overlaidWith(regions.section(series.region()))
        .overlaidWith(regions.section(series.label()));
  }

  double minimumCases() {
    return settings.section("fit").field("minimumCases", 3).nonNegative();
  }

  public List<Integer> excludedSeasons() {
    return settings.section("fit").field("excludeSeasons", List.of()).items().stream()
        .map((Field year) -> year.integer(1800, 2200))
        .toList();
  }

  static void checkFittable(Spec model) {
    if (!isFittable(model)) {
      throw model.refusal(
          "only "
              + Fit.COUNTS
              + " and "
              + Fit.RATES
              + " are fitted; any other type needs before and during");
    }
  }

  static boolean isFittable(Spec model) {
    return List.of(Fit.COUNTS, Fit.RATES).contains(model.field("type", Fit.COUNTS).text());
  }

  private Spec shared() {
    return Spec.EMPTY
        .with("model", settings.section("model"))
        .with("rule", settings.section("rule"));
  }

  private static void check(Spec given, boolean regionsMayComplete) {
    Spec model = given.section("model");
    Spec rule = given.section("rule");
    Spec outline = RuleDefaults.outline(model, rule);
    if (!isComplete(model) && !regionsMayComplete) {
      checkFittable(model);
      String type = model.field("type", Fit.COUNTS).text();
      String spread = type.equals(Fit.COUNTS) ? "size" : "sigma";
      model.only("type", spread, "persistence", "perDenominator");
      Model.of(outline.with("type", type).withDefault(spread, 1));
    } else if (!regionsMayComplete) {
      Model.of(model);
    }
    int horizon = rule.has("prior") ? rule.field("prior").items().size() - 1 : USUAL_HORIZON;
    Rules.of(
        RuleDefaults.complete(
            rule.withDefault("horizon", horizon), outline, Pool.of(List.of()), 1));
  }
}
