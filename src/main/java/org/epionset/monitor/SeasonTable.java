package org.epionset.monitor;

import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.fit.Timing;
import org.epionset.model.Model;
import org.epionset.rule.Rules;
import org.epionset.rule.ValueTable;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;
import org.jspecify.annotations.Nullable;

/** All that the detector needs for a season. It is stored as its spec and its solved values. */
public final class SeasonTable {
  final Model model;
  final ValueTable onset;
  final Scaling scaling;
  final double minimumCases;

  /** Null where the onset's rule names the end too. */
  final @Nullable EndWatch end;

  /** Where medium, high and very high begin; empty without past epidemics. */
  final double[] intensity;

  private final String rule;

  /**
   * A table as the calibration job writes it. Every later release must open it.
   *
   * @param values of the onset's rule and then, unless that names the end, of the end's
   */
  public record Stored(Spec spec, List<float[]> values, Map<String, Double> figures) {}

  private SeasonTable(Spec spec, List<float[]> values) {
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
    if (values.isEmpty()) {
      throw new BadInputException("the table has no values");
    }
    model = Model.of(spec.section("model"));
    onset = Rules.of(onsetRule(spec)).open(model, values.get(0));
    scaling = new Scaling(spec, model.family());
    minimumCases = model.family().countsCases() ? spec.field("minimumCases", 0).nonNegative() : 0;
    end = values.size() < 2 ? null : new EndWatch(spec, model, values.get(1));
    intensity =
        spec.has("intensity")
            ? spec.field("intensity").items(3).stream().mapToDouble(Field::positive).toArray()
            : new double[0];
    rule = spec.section("rule").field("type").text();
  }

  public static SeasonTable open(Stored stored) {
    return new SeasonTable(stored.spec(), stored.values());
  }

  public String rule() {
    return rule;
  }

  /** The spec's rule, with a fitted prior written out. */
  static Spec onsetRule(Spec spec) {
    Spec rule = spec.section("rule");
    return spec.has("onset")
        ? rule.with(
            "prior", Timing.of(spec.field("onset")).weights(rule.field("horizon").integer(1, 1000)))
        : rule;
  }
}
