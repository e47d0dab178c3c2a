package org.epionset.program.serve;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;

/** A request's parameters. */
record Query(Map<String, String> parameters) {
  private static final int USUAL_LIMIT = 1000;
  private static final int HIGHEST_LIMIT = 10_000;
  private static final List<String> ATTENTION =
      Stream.concat(Stream.of(Ranking.NEW), Concern.REASONS.stream().map(Attention::word)).toList();

  /** The one series that is asked for. */
  SeriesId series() {
    String region = parameters.get("region");
    if (region == null) {
      throw new BadInputException("the parameter region is missing");
    }
    return new SeriesId(region, parameters.getOrDefault("indicator", ""));
  }

  /** By indicator, region and search. */
  Predicate<Ranking.Row> scope() {
    String indicator = parameters.get("indicator");
    String region = parameters.get("region");
    String search = Wording.searchable(parameters.getOrDefault("search", "").strip());
    return row ->
        (indicator == null || indicator.equals(row.news().series().indicator()))
            && (region == null || region.equals(row.news().series().region()))
            && row.news().matches(search);
  }

  /** By those, and by what needs attention. */
  Predicate<Ranking.Row> filter() {
    String wanted = parameters.get("attention");
    if (wanted != null && !ATTENTION.contains(wanted)) {
      throw new BadInputException("attention must be one of " + String.join(", ", ATTENTION));
    }
    return scope().and(row -> wanted == null || row.attention().contains(wanted));
  }

  /** The asked part of the items under the name, with what is needed to ask for the next. */
  <T> Map<String, Object> page(String name, List<T> items, Function<T, Object> shown) {
    int offset = number("offset", 0, Integer.MAX_VALUE);
    int limit = number("limit", USUAL_LIMIT, HIGHEST_LIMIT);
    return new TreeMap<>(
        Map.of(
            name,
            items.stream().skip(offset).limit(limit).map(shown).toList(),
            "total",
            items.size(),
            "offset",
            offset,
            "limit",
            limit));
  }

  private int number(String name, int usual, int highest) {
    String text = parameters.getOrDefault(name, Integer.toString(usual));
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > highest) {
      throw new BadInputException(
          name + " must be a whole number from 0 to " + Math.min(highest, 999_999_999));
    }
    return Integer.parseInt(text);
  }
}
