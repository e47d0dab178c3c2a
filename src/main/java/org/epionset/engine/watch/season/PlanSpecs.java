package org.epionset.engine.watch.season;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * A season's plan as the JSON of a table record. Triples are lists, since every series has several.
 */
final class PlanSpecs {
  private PlanSpecs() {}

  static Spec write(SeasonPlan plan) {
    Map<String, @Nullable Object> tree = new HashMap<>();
    tree.put("model", ModelSpecs.write(plan.model()));
    tree.put("rule", RuleSpecs.write(plan.rule()).with("horizon", plan.periods() + 1));
    tree.put("minimumCases", plan.minimumCases());
    tree.put("onset", plan.onset() == null ? null : triple(plan.onset()));
    Opening opening = plan.opening();
    tree.put(
        "opening",
        opening == null ? null : List.of(opening.level(), opening.tolerance(), opening.exponent()));
    SeasonPlan.Ending end = plan.ending();
    tree.put(
        "end",
        end == null
            ? null
            : Map.of(
                "level", end.level(), "quiet", end.quiet(), "duration", triple(end.duration())));
    tree.put("weekdays", plan.weekdays());
    tree.put("intensity", plan.intensity());
    return Spec.ofKnown(tree);
  }

  /** Version 1 also lists the holidays, which follow from the dates. */
  static SeasonPlan read(Spec spec) {
    spec.only(
        "model",
        "rule",
        "minimumCases",
        "onset",
        "opening",
        "weekdays",
        "end",
        "holidays",
        "intensity");
    Spec end = spec.section("end").only("level", "quiet", "duration");
    List<Field> opening = spec.has("opening") ? spec.field("opening").items(3) : List.of();
    return new SeasonPlan(
        spec.section("rule").field("horizon").integer(2, 400) - 1,
        ModelSpecs.read(spec.section("model")),
        RuleSpecs.read(spec.section("rule")),
        spec.field("minimumCases", 0).nonNegative(),
        spec.has("onset") ? timing(spec.field("onset")) : null,
        opening.isEmpty()
            ? null
            : new Opening(
                opening.get(0).positive(),
                opening.get(1).nonNegative(),
                opening.get(2).probability()),
        spec.has("end")
            ? new SeasonPlan.Ending(
                end.field("level").positive(),
                end.field("quiet").positive(),
                timing(end.field("duration")))
            : null,
        positives(spec, "weekdays", 7),
        positives(spec, "intensity", 3));
  }

  private static List<Double> triple(Timing timing) {
    return List.of(timing.centre(), timing.spread(), timing.flat());
  }

  private static Timing timing(Field stored) {
    List<Field> items = stored.items(3);
    return new Timing(
        items.get(0).nonNegative(), items.get(1).positive(), items.get(2).probability());
  }

  private static List<Double> positives(Spec spec, String key, int count) {
    return spec.has(key)
        ? spec.field(key).items(count).stream().map(Field::positive).toList()
        : List.of();
  }
}
