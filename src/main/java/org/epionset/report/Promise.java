package org.epionset.report;

import java.util.List;
import org.epionset.rule.quickest.Quickest;
import org.epionset.spec.Spec;
import org.jspecify.annotations.Nullable;

/**
 * What a rule in use aims at.
 *
 * @param alpha null under a rule that is held to no false-alarm probability
 */
record Promise(String rule, String aim, @Nullable Alpha alpha) {
  record Alpha(String value, String percent) {}

  static List<Promise> of(List<Sheet> sheets) {
    return sheets.stream()
        .flatMap(sheet -> sheet.tracks().stream())
        .<Promise>mapMulti(
            (track, promises) -> {
              if (track.rule() != null) {
                promises.accept(of(track.rule()));
              }
            })
        .distinct()
        .toList();
  }

  private static Promise of(Spec rule) {
    String type = rule.field("type").text();
    if (type.equals("quickest") && !rule.has("lambda")) {
      double alpha = rule.field("alpha", Quickest.DEFAULT_ALPHA).number();
      return new Promise(
          type,
          "the least delay for a given risk of a false alarm",
          new Alpha(Wording.decimal(alpha), Wording.decimal(100 * alpha) + "%"));
    }
    return new Promise(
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
