package org.epionset.engine.plugin.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** What calibration has learnt or solved, ready for use. */
public interface PlanContent {
  Table table();

  /** How it differs from the content that it replaces, in words that many series share. */
  List<String> changesFrom(@Nullable PlanContent old);

  /** Whether it only says that the series has no season in that year. */
  default boolean isSeasonless() {
    return false;
  }

  /** Tries it out on the season that it was stored for, and throws if it cannot judge that. */
  default void check(Season season) {}

  /** The settings that differ, each as in "alpha from 0.05 to 0.1". */
  static List<String> differences(Map<String, Object> old, Map<String, Object> next) {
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
