package org.epionset.engine.plugin.score;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epionset.AllCores;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.view.SeriesView;

/**
 * What a backtest is asked to do.
 *
 * @param toleranceWeeks an alarm this close to a dated onset is on time
 * @param known the user's own dates, by the name of the event that should announce them
 * @param progress to be called after each series, from any thread
 */
public record BacktestRequest(
    CalibrationOptions options,
    int toleranceWeeks,
    Map<String, KnownDates> known,
    Runnable progress) {
  /** Scores each series on all cores, and keeps their order. */
  public <T> List<T> scoreEach(List<SeriesView> series, Function<SeriesView, T> scoring) {
    return AllCores.map(
        series,
        each -> {
          T score = scoring.apply(each);
          progress.run();
          return score;
        });
  }
}
