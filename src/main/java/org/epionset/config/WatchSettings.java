package org.epionset.config;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.series.PerSeries;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.SeasonSettings;

/** Reads what the settings say of the watches, for all series and for those with their own. */
final class WatchSettings {
  static final List<String> KEYS = List.of("model", "rule", "regions", "fit");

  private static final Pattern LABEL = Pattern.compile("(.+) \\((.+)\\)");

  private WatchSettings() {}

  /** Refuses unknown keys and impossible values, for every region. */
  static PerSeries<SeasonSettings> read(Spec settings) {
    Spec regions = settings.section("regions");
    Map<SeriesId, SeasonSettings> exceptions = new TreeMap<>();
    SeasonSettings shared = season(settings, !regions.keys().isEmpty());
    for (String name : regions.keys()) {
      Spec own = regions.section(name).only("model", "rule");
      try {
        exceptions.put(new SeriesId(name, ""), season(settings.overlaidWith(own), false));
        Matcher label = LABEL.matcher(name);
        if (label.matches()) {
          exceptions.put(
              new SeriesId(label.group(1), label.group(2)),
              season(
                  settings.overlaidWith(regions.section(label.group(1))).overlaidWith(own), false));
        }
      } catch (BadInputException e) {
        throw e.at("regions." + name);
      }
    }
    return new PerSeries<>(shared, exceptions);
  }

  private static SeasonSettings season(Spec given, boolean othersMayComplete) {
    Spec fit = given.section("fit").only("minimumCases", "excludeSeasons");
    SeasonSettings.ModelChoice model;
    try {
      model = ModelSpecs.choice(given.section("model"));
    } catch (BadInputException e) {
      if (!othersMayComplete) {
        throw e;
      }
      model = new SeasonSettings.Incomplete(String.valueOf(e.getMessage()));
    }
    return new SeasonSettings(
        model,
        RuleSpecs.choice(given.section("rule")),
        fit.field("minimumCases", 3).nonNegative(),
        fit.field("excludeSeasons", List.of()).items().stream()
            .map(year -> year.integer(1800, 2200))
            .toList());
  }
}
