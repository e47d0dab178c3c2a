package org.epionset.edge.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.WatchSettings;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the settings say of the watches. An indicator's keys go on top of the shared ones, a
 * region's on top of those, and those of a region within an indicator come last.
 */
final class ScopedSettings {
  private static final List<String> OWN_KEYS =
      Stream.concat(
              Stream.of("season", "watches", "delay", "artefacts"),
              WatchTypes.ALL.stream().flatMap(type -> type.settingKeys().stream()))
          .toList();
  static final List<String> KEYS =
      Stream.concat(OWN_KEYS.stream(), Stream.of("regions", "indicators")).toList();

  private static final int LONGEST_DELAY_WEEKS = 26;
  private static final Pattern LABEL = Pattern.compile("(.+) \\((.+)\\)");

  private final Spec settings;
  private final Counting counting;
  private final Spec regions;
  private final Spec indicators;
  // Scopes that say the same share their settings.
  private final Map<List<?>, SeriesSettings> alike = new HashMap<>();

  private ScopedSettings(Spec settings, Counting counting) {
    this.settings = settings;
    this.counting = counting;
    regions = settings.section("regions");
    indicators = settings.section("indicators");
  }

  /** Refuses unknown keys and impossible values, in every scope. */
  static PerSeries<SeriesSettings> read(Spec settings, Counting counting) {
    ScopedSettings reader = new ScopedSettings(settings, counting);
    SeriesSettings shared =
        reader.series(
            settings, !reader.regions.keys().isEmpty() || !reader.indicators.keys().isEmpty());
    Map<SeriesId, SeriesSettings> exceptions = new TreeMap<>();
    reader.scopes().forEach(scope -> exceptions.put(scope, reader.of(scope)));
    return new PerSeries<>(shared, exceptions);
  }

  private Set<SeriesId> scopes() {
    Set<SeriesId> scopes = new TreeSet<>();
    for (String region : regions.keys()) {
      scopes.add(SeriesId.of(region));
      indicators.keys().forEach(indicator -> scopes.add(SeriesId.of(region, indicator)));
      Matcher label = LABEL.matcher(region);
      if (label.matches()) {
        scopes.add(SeriesId.of(label.group(1), label.group(2)));
      }
    }
    for (String indicator : indicators.keys()) {
      if (indicator.isEmpty()) {
        throw indicators.refusal("an indicator needs a name");
      }
      scopes.add(new SeriesId("", indicator));
      indicators
          .section(indicator)
          .section("regions")
          .keys()
          .forEach(region -> scopes.add(SeriesId.of(region, indicator)));
    }
    return scopes;
  }

  private SeriesSettings of(SeriesId scope) {
    Spec indicator = indicators.section(scope.indicator());
    Spec within = indicator.section("regions");
    List<Spec> layers =
        Stream.of(
                indicator.without("regions"),
                regions.section(scope.region()),
                regions.section(scope.label()),
                within.section(scope.region()))
            .map(layer -> layer.only(OWN_KEYS))
            .toList();
    Spec given = settings;
    for (Spec layer : layers) {
      given = layer.keys().isEmpty() ? given : overlaid(given, layer);
    }
    Spec merged = given;
    boolean othersMayComplete =
        scope.region().isEmpty()
            ? !within.keys().isEmpty() || !regions.keys().isEmpty()
            : scope.indicator().isEmpty() && !indicators.keys().isEmpty();
    try {
      return alike.computeIfAbsent(
          List.of(layers, othersMayComplete), key -> series(merged, othersMayComplete));
    } catch (BadInputException e) {
      String region = scope.region().isEmpty() ? "" : "regions." + scope.region();
      throw e.at(
          scope.indicator().isEmpty()
              ? region
              : "indicators." + scope.indicator() + (region.isEmpty() ? "" : "." + region));
    }
  }

  /** A layer that names another rule drops the keys below it that its own rule does not have. */
  private static Spec overlaid(Spec below, Spec layer) {
    Spec rule = below.section("rule");
    Spec top = layer.section("rule");

    if (top.has("type")
        && !top.field("type").text().equals(rule.field("type", "quickest").text())) {
      for (String key : rule.keys()) {
        rule = RuleSpecs.hasKey(top.field("type").text(), key) ? rule : rule.without(key);
      }
    }
    return below.with("rule", top.has("alpha") ? rule.without("lambda") : rule).overlaidWith(layer);
  }

  private SeriesSettings series(Spec given, boolean othersMayComplete) {
    Map<String, WatchType> all =
        WatchTypes.ALL.stream().collect(Collectors.toMap(WatchType::name, type -> type));
    Field chosen = given.field("watches", List.copyOf(all.keySet()));
    List<WatchType> on =
        (chosen.isList() ? chosen.items() : List.of(chosen))
            .stream().map(watch -> watch.choice(all)).toList();
    SeasonChoice choice;
    try {
      choice =
          SeasonChoice.of(
              given.field("season", "auto").text(), counting.weeksForDays(), counting.dayByDay());
    } catch (BadInputException e) {
      throw e.at("season");
    }
    Map<String, WatchSettings> watches = new HashMap<>();
    for (WatchType type : WatchTypes.ALL) {
      watches.put(type.name(), type.settings(given, on.contains(type), othersMayComplete));
    }
    return new SeriesSettings(
        on.stream().anyMatch(WatchType::judgesSeasons)
            ? choice
            : new SeasonChoice(SeasonChoice.Mode.NONE, choice.calendar()),
        watches,
        delay(given.field("delay", "auto")),
        given.field("artefacts", "screen").choice(Map.of("screen", true, "keep", false)));
  }

  private static @Nullable ReportingDelay delay(Field given) {
    if (given.isList() && given.items().size() <= LONGEST_DELAY_WEEKS) {
      return ReportingDelay.stated(
          given.items().stream().map(share -> share.within(0.001, 1)).toList());
    }
    if (given.isList() || !List.of("auto", "none").contains(given.text())) {
      throw given.mustBe(
          "auto, none, or up to "
              + LONGEST_DELAY_WEEKS
              + " shares that are in week by week, as in [0.6, 0.85, 0.95]");
    }
    return given.text().equals("none") ? ReportingDelay.NONE : null;
  }
}
