package org.epionset.program.page;

import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.Part;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/**
 * What a page is made from.
 *
 * @param source names the data for the reader
 * @param scores a backtest's, by watch
 */
public record Report(
    String source,
    List<SeriesView> series,
    MonitorOptions options,
    Hierarchy places,
    Map<WatchType, Scorecard> scores,
    @Nullable RegionMap map) {
  /** One page that needs no other file. */
  public String html() {
    Wording words = Wording.of(series.stream().map(SeriesView::id).toList(), places);
    List<Part> parts = WatchTypes.ALL.stream().map(type -> type.part(series, words)).toList();
    if (parts.stream().allMatch(part -> part.panels().isEmpty())) {
      throw new BadInputException(source + ": no watch has a count to report on");
    }
    return Page.of(this, parts, words);
  }
}
