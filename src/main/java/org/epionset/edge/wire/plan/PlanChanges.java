package org.epionset.edge.wire.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epionset.avro.WavePlanRecord;
import org.epionset.avro.WaveScope;
import org.epionset.engine.monitor.Explanation;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.watch.season.SeasonPlan;
import org.jspecify.annotations.Nullable;

/** What a calibration changes, in words that many series share. For one thread. */
public final class PlanChanges {
  public static final String NEW = "new table";

  private final TableCodec tables = new TableCodec();

  /** Of two entries for one slot that do not say the same. */
  public String between(@Nullable PlanEntry old, PlanEntry next) {
    if (next.slot().equals(PlanEntry.DELAY)) {
      return next.isRemoved() ? "no longer corrected for delay" : "delay learnt anew";
    }
    if (old == null || old.isRemoved()) {
      return TableCodec.isSeasonless(next.content()) ? "marked as having no season" : NEW;
    }
    if (TableCodec.isSeasonless(next.content())) {
      return "season watch ended";
    }
    if (TableCodec.isSeasonless(old.content())) {
      return NEW;
    }
    List<String> changes = new ArrayList<>();
    if (!Objects.equals(old.season(), next.season())) {
      changes.add("other weeks in the season");
    }
    try {
      changes.addAll(between(settingsOf(old), settingsOf(next)));
    } catch (RuntimeException damaged) {
      changes.add("an unusable table replaced");
    }
    return changes.isEmpty() ? "fitted anew" : String.join(", ", changes);
  }

  /** Of the wave plan; nothing if it stays as it is. */
  public static List<String> ofWaves(@Nullable WavePlanRecord old, WavePlanRecord next) {
    if (old == null) {
      return List.of("new plan");
    }
    List<String> changes = between(settingsOf(old), settingsOf(next));
    return changes.isEmpty() && !old.equals(next) ? List.of("solved anew") : changes;
  }

  private Map<String, Object> settingsOf(PlanEntry entry) {
    SeasonPlan plan = tables.solved(entry.content()).plan();
    Map<String, Object> settings = new TreeMap<>(RuleSpecs.write(plan.rule()).toTree());
    settings.keySet().retainAll(List.of("alpha", "lambda"));
    settings.put("rule", plan.rule().name());
    settings.put("model", plan.isFitted() ? "fitted" : "given");
    settings.put("minimum cases", Explanation.figure(plan.minimumCases()));
    return settings;
  }

  private static Map<String, Object> settingsOf(WavePlanRecord plan) {
    Map<String, Object> settings = new TreeMap<>();
    for (WaveScope scope : plan.getScopes()) {
      String name = (scope.getRegion() + " " + scope.getIndicator()).strip();
      String of = name.isEmpty() ? "" : " of " + name;
      settings.put("watch" + of, scope.getBoundary() >= 0 ? "on" : "off");
      settings.put("alpha" + of, scope.getAlpha());
      settings.put("minimum cases" + of, Explanation.figure(scope.getMinimumCases()));
    }
    if (plan.getFirstDay() != null) {
      settings.put("first day", plan.getFirstDay());
    }
    return settings;
  }

  private static List<String> between(Map<String, Object> old, Map<String, Object> next) {
    return Stream.concat(old.keySet().stream(), next.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(old.get(name), next.get(name)))
        .map(
            name ->
                name
                    + " from "
                    + old.getOrDefault(name, "unset")
                    + " to "
                    + next.getOrDefault(name, "unset"))
        .toList();
  }
}
