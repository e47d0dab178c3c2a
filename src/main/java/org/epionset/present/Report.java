package org.epionset.present;

import java.util.List;
import org.epionset.BadInputException;
import org.epionset.evaluate.BacktestResult;
import org.epionset.monitor.JudgedSeries;
import org.epionset.monitor.MonitorOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a page is made from.
 *
 * @param source names the data for the reader
 */
public record Report(
    String source,
    List<JudgedSeries> series,
    MonitorOptions options,
    @Nullable BacktestResult backtest) {
  /** One page that needs no other file. */
  String html() {
    List<SeasonView> views = SeasonView.allOf(this);
    if (views.isEmpty()) {
      throw new BadInputException(source + ": no monitored season has a count to report on");
    }
    return Page.of(this, views);
  }
}
