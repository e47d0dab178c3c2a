package org.epionset.program.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a reader should know before trusting a season's rows, under one heading. */
record Cautions(String heading, String count, boolean brief, List<Caution> items) {
  /** The series that share a reason. */
  record Caution(String reason, List<String> names) {}

  private static final int MOST_UNFOLDED = 12;

  static List<Cautions> of(SeasonView view, Wording words) {
    return List.of(
            group("Not monitored", view, words, SeasonRow::refusals),
            group("Missing data", view, words, row -> gaps(view, row)),
            group("Calibration warnings", view, words, SeasonRow::warnings))
        .stream()
        .filter(group -> !group.items().isEmpty())
        .toList();
  }

  private static Cautions group(
      String heading, SeasonView view, Wording words, Function<SeasonRow, List<String>> reasons) {
    Map<String, List<String>> names = new TreeMap<>();
    int count = 0;
    for (SeasonRow row : view.rows()) {
      List<String> own = reasons.apply(row);
      count += own.isEmpty() ? 0 : 1;
      own.forEach(
          reason ->
              names.computeIfAbsent(reason, key -> new ArrayList<>()).add(row.series().label()));
    }
    return new Cautions(
        heading,
        words.count(count),
        count <= MOST_UNFOLDED,
        names.entrySet().stream()
            .map(each -> new Caution(each.getKey(), each.getValue()))
            .toList());
  }

  private static List<String> gaps(SeasonView view, SeasonRow row) {
    if (row.end() <= row.start()) {
      return List.of();
    }
    int[] reported =
        IntStream.range(row.start(), row.end())
            .filter(i -> row.state(i) != PeriodState.NO_DATA)
            .toArray();
    if (reported.length == 0) {
      return List.of("it has no usable count in this season");
    }
    int last = reported[reported.length - 1];
    if (last < row.end() - 1) {
      return List.of("it has no usable count after " + view.axis().day(last));
    }
    int missing = row.end() - row.start() - reported.length;
    String periods = " " + view.axis().unit() + (missing == 1 ? "" : "s");
    return missing == 0 ? List.of() : List.of("it has no usable count for " + missing + periods);
  }
}
