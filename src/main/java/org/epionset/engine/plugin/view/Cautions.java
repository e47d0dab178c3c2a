package org.epionset.engine.plugin.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a reader should know before trusting a season's rows, under one heading. */
public record Cautions(String heading, String count, boolean brief, List<Caution> items) {
  /** The series that share a reason. */
  public record Caution(String reason, List<String> names) {}

  private static final int MOST_UNFOLDED = 12;

  public static List<Cautions> of(
      List<Curve> curves, Wording words, Function<Curve, List<String>> gaps) {
    return Stream.of(
            group("Not monitored", curves, words, Curve::refusals),
            group("Missing data", curves, words, gaps),
            group("Calibration warnings", curves, words, Curve::warnings))
        .filter(group -> !group.items().isEmpty())
        .toList();
  }

  private static Cautions group(
      String heading, List<Curve> curves, Wording words, Function<Curve, List<String>> reasons) {
    Map<String, List<String>> names = new TreeMap<>();
    int count = 0;
    for (Curve row : curves) {
      List<String> own = reasons.apply(row);
      count += own.isEmpty() ? 0 : 1;
      own.forEach(
          reason ->
              names
                  .computeIfAbsent(reason, key -> new ArrayList<>())
                  .add(words.places().label(row.series())));
    }
    return new Cautions(
        heading,
        words.count(count),
        count <= MOST_UNFOLDED,
        names.entrySet().stream()
            .map(each -> new Caution(each.getKey(), each.getValue()))
            .toList());
  }
}
