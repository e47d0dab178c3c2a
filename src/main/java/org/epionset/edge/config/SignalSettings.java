package org.epionset.edge.config;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/**
 * The settings' signals section.
 *
 * @param budget the false alarms a week that the team can look at; NaN where the alphas hold as
 *     they are set
 * @param weights what an indicator's urgency is multiplied by
 */
public record SignalSettings(double budget, Map<String, Double> weights) {
  static SignalSettings of(Spec signals) {
    Spec weights = signals.only("budget", "weights").section("weights");
    return new SignalSettings(
        signals.number("budget", Field::positive),
        weights.keys().stream()
            .collect(
                Collectors.toMap(name -> name, name -> weights.field(name).within(0.001, 1000))));
  }

  /**
   * A series without an indicator takes the weight of its region's name, which may be a disease's.
   */
  public double weightOf(SeriesId series) {
    return weights.isEmpty()
        ? 1
        : (series.indicator().isEmpty() ? List.of(series.region()) : series.indicators())
            .stream().map(weights::get).filter(Objects::nonNull).findFirst().orElse(1.0);
  }
}
