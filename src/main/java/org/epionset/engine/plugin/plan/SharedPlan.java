package org.epionset.engine.plugin.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.YearRoundType;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * The one plan of a watch that needs no fit: its settings, and a boundary for each alpha in use.
 */
public final class SharedPlan implements PlanContent {
  private static final int VERSION = 1;
  private static final List<String> SCOPE_KEYS =
      List.of("region", "indicator", "alpha", "boundary");

  private final YearRoundType<?> type;
  private final PerSeries<YearRoundSettings> settings;
  private final SortedMap<Double, float[]> boundaries;
  private final WatchStart start;
  private final Map<YearRoundSettings, PlannedWatch> watches = new HashMap<>();

  private SharedPlan(
      YearRoundType<?> type,
      PerSeries<YearRoundSettings> settings,
      SortedMap<Double, float[]> boundaries,
      WatchStart start) {
    this.type = type;
    this.settings = settings;
    this.boundaries = boundaries;
    this.start = start;
    settings
        .values()
        .filter(YearRoundSettings::on)
        .forEach(own -> watches.computeIfAbsent(own, this::open));
  }

  public static SharedPlan solve(
      YearRoundType<?> type, PerSeries<YearRoundSettings> settings, WatchStart start) {
    SortedMap<Double, float[]> boundaries = new TreeMap<>();
    settings
        .values()
        .filter(YearRoundSettings::on)
        .forEach(own -> boundaries.computeIfAbsent(own.alpha(), type::solve));
    return new SharedPlan(type, settings, boundaries, start);
  }

  public static SharedPlan read(YearRoundType<?> type, Table table) {
    table.requireVersionUpTo(VERSION, "the " + type.name() + " plan");
    SortedMap<Double, float[]> boundaries = new TreeMap<>();
    Map<SeriesId, YearRoundSettings> scopes = new TreeMap<>();
    for (Field item : table.spec().field("scopes").items()) {
      Spec scope = item.spec();
      double alpha = scope.field("alpha").number();
      int boundary = scope.field("boundary").integer(-1, table.values().size() - 1);
      Map<String, Double> limits = new TreeMap<>();
      scope.keys().stream()
          .filter(key -> !SCOPE_KEYS.contains(key))
          .forEach(key -> limits.put(key, scope.field(key).number()));
      scopes.put(
          new SeriesId(scope.field("region").text(), scope.field("indicator").text()),
          new YearRoundSettings(boundary >= 0, alpha, limits));
      if (boundary >= 0) {
        boundaries.putIfAbsent(alpha, table.values().get(boundary));
      }
    }
    YearRoundSettings shared = scopes.remove(SeriesId.ALL);
    if (shared == null) {
      throw new BadInputException("the " + type.name() + " plan has no settings for all series");
    }
    return new SharedPlan(
        type, new PerSeries<>(shared, scopes), boundaries, WatchStart.read(table.spec()));
  }

  public WatchType type() {
    return type;
  }

  public WatchStart start() {
    return start;
  }

  /** How many boundaries it holds. There are none if the watch is off for every series. */
  public int size() {
    return boundaries.size();
  }

  /** Null where the watch is off. The time is that of the series' earliest report. */
  public @Nullable PlannedWatch of(SeriesId series, long firstReportedAt) {
    PlannedWatch open = watches.get(settings.of(series));
    return open == null
        ? null
        : new PlannedWatch(
            type, open.watch(), open.fingerprint(), start.firstDayOf(series, firstReportedAt));
  }

  @Override
  public Table table() {
    List<Double> alphas = List.copyOf(boundaries.keySet());
    List<Spec> scopes = new ArrayList<>();
    scopes()
        .forEach(
            (scope, own) ->
                scopes.add(
                    Spec.of(own.limits())
                        .with("region", scope.region())
                        .with("indicator", scope.indicator())
                        .with("alpha", own.alpha())
                        .with("boundary", own.on() ? alphas.indexOf(own.alpha()) : -1)));
    return new Table(
        VERSION, start.spec().with("scopes", scopes), List.copyOf(boundaries.values()), Map.of());
  }

  @Override
  public List<String> changesFrom(@Nullable PlanContent old) {
    if (!(old instanceof SharedPlan before)) {
      return List.of("new plan");
    }
    List<String> changes = PlanContent.differences(before.inWords(), inWords());
    return changes.isEmpty() ? List.of("solved anew") : changes;
  }

  private PlannedWatch open(YearRoundSettings own) {
    float[] boundary = Objects.requireNonNull(boundaries.get(own.alpha()));
    return new PlannedWatch(
        type,
        type.watch(boundary, own.limits()),
        31L * Arrays.hashCode(boundary) + own.limits().hashCode(),
        PlannedWatch.ALWAYS);
  }

  /** The settings for all series first. Exceptions are left out if none differs from those. */
  private SortedMap<SeriesId, YearRoundSettings> scopes() {
    SortedMap<SeriesId, YearRoundSettings> all =
        new TreeMap<>(Map.of(SeriesId.ALL, settings.shared()));
    if (!settings.values().allMatch(settings.shared()::equals)) {
      all.putAll(settings.exceptions());
    }
    return all;
  }

  private Map<String, Object> inWords() {
    Map<String, Object> words = new TreeMap<>();
    scopes()
        .forEach(
            (scope, own) -> {
              String name = (scope.region() + " " + scope.indicator()).strip();
              String of = name.isEmpty() ? "" : " of " + name;
              words.put("watch" + of, own.on() ? "on" : "off");
              words.put("alpha" + of, own.alpha());
              own.limits()
                  .forEach(
                      (limit, value) ->
                          words.put(
                              limit.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT) + of,
                              Explanation.figure(value)));
            });
    if (start.firstDay() != null) {
      words.put("first day", LocalDate.ofEpochDay(start.firstDay()));
    }
    return words;
  }
}
