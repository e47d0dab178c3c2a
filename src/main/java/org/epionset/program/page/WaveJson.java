package org.epionset.program.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.epionset.engine.evaluate.BacktestResult;
import org.epionset.engine.evaluate.WaveResult.SeriesWaves;
import org.epionset.engine.evaluate.WaveScore;
import org.epionset.engine.evaluate.WaveScore.ScoredWave;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** The time line's figures, with a backtest's verdicts on the wave watch. */
final class WaveJson {
  private WaveJson() {}

  static PageFigures of(WaveView view, @Nullable BacktestResult backtest) {
    Map<SeriesId, WaveScore> scores = new HashMap<>();
    if (backtest != null) {
      for (SeriesWaves series : backtest.waves().series()) {
        scores.put(series.series(), series.of(series.own()));
      }
    }
    TimeAxis axis = view.axis();
    PageFigures figures = new PageFigures(axis, axis.periods());
    for (WaveRow row : view.rows()) {
      ArrayNode verdicts = figures.add(row).putArray("verdicts");
      WaveScore score = scores.get(row.series());
      if (score != null) {
        score.waves().forEach(wave -> verdict(verdicts.addObject(), wave, axis));
        score
            .falseRises()
            .forEach(
                alarm ->
                    verdicts
                        .addObject()
                        .put("at", axis.indexOf(alarm.rise()))
                        .put("verdict", "FALSE_ALARM"));
      }
    }
    return figures;
  }

  private static void verdict(ObjectNode node, ScoredWave wave, TimeAxis axis) {
    // A week's index among days is that of its middle.
    int halfWeek = axis.daily() ? 3 : 0;
    node.put("at", axis.indexOf(wave.peak()))
        .put("from", axis.indexOf(wave.from()) - halfWeek)
        .put("until", axis.indexOf(wave.until()) + halfWeek)
        .put("verdict", wave.verdict().name());
  }
}
