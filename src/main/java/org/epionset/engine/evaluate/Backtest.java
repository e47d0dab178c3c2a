package org.epionset.engine.evaluate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.watch.WatchTypes;

/** Scores every watch that has a yardstick on the past of a feed. */
public final class Backtest {
  private Backtest() {}

  /** The oldest watch comes first, so that its released columns keep their places. */
  public static Map<WatchType, Scorecard> run(List<SeriesView> feed, BacktestRequest request) {
    Map<WatchType, Scorecard> all = new LinkedHashMap<>();
    for (int i = WatchTypes.ALL.size() - 1; i >= 0; i--) {
      WatchType type = WatchTypes.ALL.get(i);
      Scorecard scores = type.score(feed, request);
      if (scores != null) {
        all.put(type, scores);
      }
    }
    return all;
  }
}
