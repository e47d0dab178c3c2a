package org.epionset.monitor;

import java.util.List;
import java.util.Map;
import org.epionset.model.Model;
import org.epionset.rule.Rules;
import org.epionset.rule.ValueTable;
import org.epionset.spec.Spec;

/** All that the detector needs for a season. It is stored as its spec and its solved values. */
public final class SeasonTable {
  final Model model;
  final ValueTable onset;
  final double minimumCases;
  private final String rule;

  /** A table as the calibration job writes it. Every later release must open it. */
  public record Stored(Spec spec, List<float[]> values, Map<String, Double> figures) {}

  private SeasonTable(Spec spec, List<float[]> values) {
    spec.only("model", "rule", "minimumCases");
    model = Model.of(spec.section("model"));
    onset = Rules.of(spec.section("rule")).open(model, values.get(0));
    minimumCases = model.family().countsCases() ? spec.field("minimumCases", 0).nonNegative() : 0;
    rule = spec.section("rule").field("type").text();
  }

  public static SeasonTable open(Stored stored) {
    return new SeasonTable(stored.spec(), stored.values());
  }

  public String rule() {
    return rule;
  }
}
