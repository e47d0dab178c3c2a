package org.epionset.engine.watch.season;

import org.epionset.engine.plugin.view.Wording;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.quickest.Quickest;
import org.jspecify.annotations.Nullable;

/**
 * What a rule in use aims at.
 *
 * @param alpha null under a rule that is held to no false-alarm probability
 */
record RuleAim(String rule, String aim, @Nullable Alpha alpha) {
  record Alpha(String value, String percent) {}

  static RuleAim of(Rule rule) {
    String type = rule.name();
    if (rule instanceof Quickest quickest && !Double.isNaN(quickest.alpha())) {
      double alpha = quickest.alpha();
      return new RuleAim(
          type,
          "the least delay for a given risk of a false alarm",
          new Alpha(Wording.decimal(alpha), Wording.decimal(100 * alpha) + "%"));
    }
    return new RuleAim(
        type,
        switch (type) {
          case "quickest" -> "the best balance of delay and false alarms at a given price, lambda";
          case "window" -> "the best chance of an alarm within a set window around the onset";
          case "between" -> "the best chance of an alarm while the epidemic is on";
          case "both" -> "the best chance of naming both the start and the end exactly";
          case "uncertain" ->
              "the best chance of an alarm close to the onset when the levels are uncertain";
          default -> "the best chance of success by its own measure";
        },
        null);
  }
}
