package org.epionset.report;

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

  static List<Cautions> of(Sheet sheet, Wording words) {
    return List.of(
            group("Not monitored", sheet, words, Track::refusals),
            group("Missing data", sheet, words, track -> gaps(sheet, track)),
            group("Calibration warnings", sheet, words, Track::warnings))
        .stream()
        .filter(group -> !group.items().isEmpty())
        .toList();
  }

  private static Cautions group(
      String heading, Sheet sheet, Wording words, Function<Track, List<String>> reasons) {
    Map<String, List<String>> names = new TreeMap<>();
    int count = 0;
    for (Track track : sheet.tracks()) {
      List<String> own = reasons.apply(track);
      count += own.isEmpty() ? 0 : 1;
      own.forEach(
          reason ->
              names.computeIfAbsent(reason, key -> new ArrayList<>()).add(track.series().label()));
    }
    return new Cautions(
        heading,
        words.count(count),
        count <= MOST_UNFOLDED,
        names.entrySet().stream()
            .map(each -> new Caution(each.getKey(), each.getValue()))
            .toList());
  }

  private static List<String> gaps(Sheet sheet, Track track) {
    int[] reported =
        IntStream.range(0, sheet.elapsed()).filter(i -> track.state(i) != State.NO_DATA).toArray();
    if (reported.length == 0) {
      return List.of("it has no usable count in this season");
    }
    int last = reported[reported.length - 1];
    if (last < sheet.elapsed() - 1) {
      return List.of("it has no usable count after " + sheet.day(last));
    }
    int missing = sheet.elapsed() - reported.length;
    String periods = (sheet.daily() ? " day" : " week") + (missing == 1 ? "" : "s");
    return missing == 0 ? List.of() : List.of("it has no usable count for " + missing + periods);
  }
}
