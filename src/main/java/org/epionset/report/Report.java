package org.epionset.report;

import java.util.List;
import org.epionset.BadInputException;
import org.epionset.avro.TableRecord;
import org.epionset.evaluate.BacktestResult;
import org.epionset.feed.SeriesId;
import org.epionset.input.Feed;
import org.epionset.monitor.MonitorOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a page is made from. It takes no events: it replays the feed under the job's tables.
 *
 * @param source names the data for the reader
 */
public record Report(
    String source,
    Feed feed,
    MonitorOptions options,
    List<TableRecord> tables,
    List<Note> notes,
    @Nullable BacktestResult backtest) {

  /**
   * A warning about a table or, if refused, the reason why there is none.
   *
   * @param season 0 for every season
   */
  public record Note(SeriesId series, int season, boolean refused, String text) {}

  /** One page that needs no other file. */
  String html() {
    List<Sheet> sheets = Sheet.allOf(this);
    if (sheets.isEmpty()) {
      throw new BadInputException(source + ": no monitored season has a count to report on");
    }
    return Page.of(this, sheets);
  }
}
