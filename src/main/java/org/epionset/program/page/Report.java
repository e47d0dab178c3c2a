package org.epionset.program.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.AllCores;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Mark;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.Desk;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/**
 * The page as one file that needs no other.
 *
 * @param source names the data for the reader
 * @param scores a backtest's, by watch
 */
public record Report(
    String source, Desk desk, Map<WatchType, Scorecard> scores, @Nullable RegionMap map) {
  public String html() {
    return Page.report(this);
  }

  /** All that the live page would ask its server for. Each series' figures stand in its row. */
  Map<String, Object> data() {
    DeskFigures figures = new DeskFigures(desk);
    Map<SeriesId, Map<WatchType, List<Mark>>> marks = new HashMap<>();
    scores.forEach(
        (type, own) ->
            own.marks()
                .forEach(
                    mark ->
                        marks
                            .computeIfAbsent(mark.series(), series -> new HashMap<>())
                            .computeIfAbsent(type, unused -> new ArrayList<>())
                            .add(mark)));
    List<Map<String, @Nullable Object>> series =
        AllCores.map(
            desk.series(),
            each -> {
              Map<String, @Nullable Object> row = figures.series(each);
              desk.holdings()
                  .view(each.news())
                  .ifPresent(
                      view ->
                          row.put(
                              "figures",
                              SeriesFigures.full(
                                  view, each.news(), marks.getOrDefault(each.series(), Map.of()))));
              return row;
            });
    if (series.stream().noneMatch(row -> row.containsKey("figures"))) {
      throw new BadInputException(source + ": no watch has a count to report on");
    }
    return Map.of(
        "summary",
        figures.summary(each -> true),
        "series",
        series,
        "rows",
        IntStream.rangeClosed(1, desk.rows().size())
            .mapToObj(rank -> figures.row(rank, Integer.MAX_VALUE))
            .toList(),
        "seasons",
        desk.indicators().stream().collect(Collectors.toMap(name -> name, figures::seasons)),
        "map",
        map == null
            ? Map.of()
            : map.drawn(
                desk.series().stream()
                    .map(each -> each.series().region())
                    .collect(Collectors.toSet())));
  }
}
