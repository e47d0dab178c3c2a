package org.epionset.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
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
    check(settings);
    for (String region : options.namedRegions()) {
      check(settings.section("regions").section(region).only("model", "rule"));
    }
    return options;
  }

  /** The regions with settings of their own. */
  public Set<String> namedRegions() {
    return settings.section("regions").keys();
  }

  /** Whether the series' model is given in full, so that it needs no history. */
  public boolean givesModel(SeriesId series) {
    Spec model = given(series).section("model");
    return model.has("before") || model.has("beforeCandidates");
  }

  /** The model and rule for all regions, with the series' own on top. */
  Spec given(SeriesId series) {
    Spec regions = settings.section("regions");
    return Spec.EMPTY
        .with("model", settings.section("model"))
        .with("rule", settings.section("rule"))
        .overlaidWith(regions.section(series.region()))
        .overlaidWith(regions.section(series.label()));
  }

  double minimumCases() {
    return settings.section("fit").field("minimumCases", 3).nonNegative();
  }

  List<Integer> excludedSeasons() {
    return settings.section("fit").field("excludeSeasons", List.of()).items().stream()
        .map((Field year) -> year.integer(1800, 2200))
        .toList();
  }

  private static void check(Spec given) {
    if (given.section("model").has("before") && given.section("model").has("population")) {
      Model.of(given.section("model"));
    }
    Rules.of(given.section("rule").withDefault("type", "quickest").withDefault("horizon", 34));
  }
}
