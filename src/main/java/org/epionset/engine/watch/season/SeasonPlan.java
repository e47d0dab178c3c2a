package org.epionset.engine.watch.season;

import java.io.Serializable;
import java.util.List;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.quickest.Quickest;
import org.jspecify.annotations.Nullable;

/**
 * What calibration learnt about one season of one series. Under a given model only the first four
 * are set.
 *
 * @param minimumCases no onset is raised by fewer in a period
 * @param onset the prior on the onset, where it is not the rule's own
 * @param weekdays each weekday's level against the week's mean; empty for weeks
 * @param intensity where medium, high and very high begin; empty without past epidemics
 */
public record SeasonPlan(
    int periods,
    ModelParameters model,
    Rule rule,
    double minimumCases,
    @Nullable Timing onset,
    @Nullable Opening opening,
    @Nullable Ending ending,
    List<Double> weekdays,
    List<Double> intensity)
    implements Serializable {
  /**
   * How a fitted epidemic ends.
   *
   * @param level about which past epidemics started and ended
   * @param quiet the level before an epidemic, over that level
   */
  public record Ending(double level, double quiet, Timing duration) implements Serializable {}

  public static SeasonPlan given(
      int periods, ModelParameters model, Rule rule, double minimumCases) {
    return new SeasonPlan(
        periods, model, rule, minimumCases, null, null, null, List.of(), List.of());
  }

  public SeasonPlan withRule(Rule other) {
    return new SeasonPlan(
        periods, model, other, minimumCases, onset, opening, ending, weekdays, intensity);
  }

  public boolean isFitted() {
    return ending != null;
  }

  int periodsPerWeek() {
    return Math.max(1, weekdays.size());
  }

  /** The rule, with a fitted prior written out. */
  Rule onsetRule() {
    return onset != null && rule instanceof Quickest quickest
        ? quickest.withWeights(onset.weights(quickest.horizon()))
        : rule;
  }
}
