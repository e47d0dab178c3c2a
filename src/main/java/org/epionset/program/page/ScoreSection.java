package org.epionset.program.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Comparison;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Wording;

/** One watch's totals in a backtest, as the template asks for them. */
record ScoreSection(
    String name,
    String title,
    Comparison comparison,
    List<ScoreTable> tables,
    List<String> warnings,
    int warningCount) {
  /** The lead is the column that the methods compete on. */
  record ScoreTable(
      String caption, String heading, String lead, List<String> columns, List<ScoreRow> rows) {}

  /** The bar is the leading share as an SVG width. */
  record ScoreRow(String name, boolean inUse, Share lead, String bar, List<Share> others) {}

  /** None if nothing was scored. */
  static List<ScoreSection> of(WatchType type, Scorecard scores) {
    Comparison comparison = scores.comparison();
    if (comparison == null) {
      return List.of();
    }
    Method own = comparison.methods().get(0).method();
    List<ScoreTable> tables = new ArrayList<>();
    tables.add(table("Beside other methods", "Method", comparison.methods(), Method::title, own));
    if (!comparison.sweep().isEmpty()) {
      tables.add(
          table(
              "Choosing alpha: a larger one alarms sooner, and more often wrongly",
              "Alpha",
              comparison.sweep(),
              method -> Wording.decimal(method.alpha()),
              own));
    }
    return List.of(
        new ScoreSection(
            type.name(),
            Explanation.capital(type.name()) + " watch",
            comparison,
            tables,
            scores.warnings(),
            scores.warnings().size()));
  }

  private static ScoreTable table(
      String caption,
      String heading,
      List<? extends Tally> tallies,
      Function<Method, String> name,
      Method own) {
    List<String> columns = List.copyOf(tallies.get(0).cells().keySet());
    List<ScoreRow> rows = new ArrayList<>();
    for (Tally tally : tallies) {
      List<Share> cells = List.copyOf(tally.cells().values());
      Share lead = cells.get(0);
      rows.add(
          new ScoreRow(
              name.apply(tally.method()),
              tally.method().equals(own),
              lead,
              lead.count().isEmpty() ? "0" : lead.percent(),
              cells.subList(1, cells.size())));
    }
    return new ScoreTable(
        caption, heading, columns.get(0), columns.subList(1, columns.size()), rows);
  }
}
