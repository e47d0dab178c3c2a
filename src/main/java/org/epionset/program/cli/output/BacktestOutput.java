package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.file.CsvOutput;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Comparison;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;
import org.jspecify.annotations.Nullable;

/** A backtest as text, CSV or JSON. */
public final class BacktestOutput {
  private BacktestOutput() {}

  public static void text(Map<WatchType, Scorecard> result, PrintWriter out) {
    String gap = "";
    for (Scorecard scores : result.values()) {
      if (!scores.introduction().isEmpty()) {
        out.print(gap);
        scores.introduction().forEach(out::println);
        gap = System.lineSeparator();
      }
      Comparison comparison = scores.comparison();
      if (comparison != null) {
        table("method", comparison.methods(), out);
        table("choice of alpha", comparison.sweep(), out);
        out.println();
        out.println(comparison.conclusion());
      }
    }
  }

  /** One watch's rows after another's, each with the others' columns empty. */
  public static void csv(Map<WatchType, Scorecard> result, PrintWriter out) {
    Set<String> columns = new LinkedHashSet<>(List.of("region", "indicator"));
    for (Scorecard scores : result.values()) {
      columns.addAll(scores.columns());
      // It was released after the first watch's columns, and stays there.
      columns.add("watch");
    }
    CsvOutput csv = new CsvOutput(out, List.copyOf(columns));
    result.forEach(
        (type, scores) -> {
          for (Map<String, @Nullable Object> row : scores.rows()) {
            row.put("watch", type.name());
            List<@Nullable Object> cells = new ArrayList<>();
            columns.forEach(column -> cells.add(row.get(column)));
            csv.row(cells);
          }
        });
  }

  public static void json(Map<WatchType, Scorecard> result, PrintWriter out) {
    Map<String, Object> tree = new LinkedHashMap<>();
    result.values().forEach(scores -> tree.putAll(scores.tree()));
    out.println(JsonText.of(tree));
  }

  private static void table(String title, List<? extends Tally> tallies, PrintWriter out) {
    if (tallies.isEmpty()) {
      return;
    }
    TextColumns table =
        new TextColumns(
            Stream.concat(
                    Stream.of(title, ">alpha"),
                    tallies.get(0).cells().keySet().stream()
                        .map(heading -> ">" + heading.toLowerCase(Locale.ROOT)))
                .toArray(String[]::new));
    for (Tally tally : tallies) {
      table.add(
          Stream.concat(
                  Stream.of(tally.method().name(), Share.ofFigure(tally.method().alpha()).text()),
                  tally.cells().values().stream().map(Share::text))
              .toArray());
    }
    out.println();
    table.print(out);
  }
}
