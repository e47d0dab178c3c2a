package org.epionset.program.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.engine.evaluate.BacktestResult;
import org.epionset.engine.evaluate.BacktestResult.Score;
import org.epionset.engine.evaluate.BacktestResult.ScoredSeason;
import org.epionset.engine.evaluate.BacktestResult.Tally;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** A season's figures, with a backtest's reference and verdicts. */
final class SeasonJson {
  private SeasonJson() {}

  static PageFigures of(SeasonView view, @Nullable BacktestResult backtest) {
    PageFigures figures = new PageFigures(view.axis(), view.elapsed());
    Map<SeriesId, ObjectNode> nodes = new HashMap<>();
    for (SeasonRow row : view.rows()) {
      ObjectNode node = figures.add(row);
      figures.column(
          node,
          "percent",
          i ->
              PageFigures.figure(
                  row.assessment(i), seen -> Math.rint(100 * seen.reading().during())));
      nodes.put(row.series(), node);
    }
    if (backtest != null) {
      for (ScoredSeason scored : backtest.seasons()) {
        if (scored.season().year() == view.year()) {
          ObjectNode node = Objects.requireNonNull(nodes.get(scored.series()));
          reference(node.putObject("reference"), scored, backtest.methods(), view.axis());
        }
      }
    }
    return figures;
  }

  private static void reference(
      ObjectNode node, ScoredSeason scored, List<Tally> methods, TimeAxis axis) {
    node.put("onset", index(axis, scored.onset())).put("end", index(axis, scored.end()));
    ArrayNode outcomes = node.putArray("outcomes");
    for (Tally tally : methods) {
      Score outcome = scored.outcomes().get(tally.method());
      if (outcome != null) {
        outcomes
            .addObject()
            .put("method", Comparison.name(tally.method()))
            .put("at", index(axis, outcome.alarm()))
            .put("verdict", outcome.verdict().name());
      }
    }
  }

  private static @Nullable Integer index(TimeAxis axis, @Nullable Period period) {
    return period == null ? null : axis.indexOf(period);
  }
}
