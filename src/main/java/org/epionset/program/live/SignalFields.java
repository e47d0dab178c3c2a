package org.epionset.program.live;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.engine.desk.Review;
import org.epionset.engine.desk.ReviewBook;
import org.epionset.engine.desk.SignalFigures;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/** Signals by the names that the command line's CSV and JSON and the API have for their figures. */
public final class SignalFields {
  public static final List<String> COLUMNS =
      List.of(
          "rank",
          "signal",
          "region",
          "indicator",
          "event",
          "date",
          "cases",
          "expected",
          "new",
          "urgency",
          "deviations",
          "excess",
          "latestDate",
          "latestCases",
          "latestExpected",
          "latestUsual",
          "intensity",
          "watch",
          "under",
          "stage",
          "verdict",
          "reviewer",
          "message");

  private SignalFields() {}

  /** Each signal of a row. Those of a member have the id of the row's first signal in "under". */
  public static Stream<Map<String, @Nullable Object>> of(Desk desk, SignalRow row, int rank) {
    return row.signals()
        .map(
            signal ->
                of(
                    desk,
                    signal,
                    rank,
                    signal.series().equals(row.series()) ? null : row.own().get(0).id()));
  }

  public static Map<String, @Nullable Object> of(
      Desk desk, WatchSignal signal, @Nullable Integer rank, @Nullable String under) {
    SignalFigures figures = signal.figures();
    Count opening = figures.opening().count();
    boolean openingKnown = opening.period().equals(signal.opened());
    ReviewBook.Standing standing = desk.standing(signal);
    Review deciding = standing.deciding();
    List<@Nullable Object> values =
        Arrays.asList(
            rank,
            signal.id(),
            signal.series().region(),
            signal.series().indicator(),
            signal.type().opening().name(),
            signal.opened().lastDay().toString(),
            openingKnown ? JsonNumbers.exact(opening.knownCases()) : null,
            openingKnown ? JsonNumbers.rounded(figures.opening().expected()) : null,
            signal.isNew(),
            JsonNumbers.rounded(signal.urgency()),
            JsonNumbers.rounded(figures.deviations()),
            JsonNumbers.rounded(figures.excess()),
            figures.latest().count().period().lastDay().toString(),
            JsonNumbers.exact(figures.latest().count().knownCases()),
            JsonNumbers.rounded(figures.latest().expected()),
            JsonNumbers.rounded(figures.usual()),
            signal.level(),
            signal.type().name(),
            under,
            standing.stage().name(),
            deciding != null && deciding.action().isVerdict() ? deciding.action().name() : null,
            deciding == null ? null : deciding.reviewer(),
            (signal.sentence() + " " + signal.usual()).strip());
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    COLUMNS.forEach(name -> fields.put(name, values.get(fields.size())));
    return fields;
  }
}
