package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.file.CsvOutput;
import org.epionset.engine.evaluate.BacktestResult;
import org.epionset.engine.evaluate.BacktestResult.Method;
import org.epionset.engine.evaluate.BacktestResult.Score;
import org.epionset.engine.evaluate.BacktestResult.ScoredSeason;
import org.epionset.engine.evaluate.BacktestResult.Tally;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** A backtest as text, CSV or JSON. */
public final class BacktestOutput {
  private static final String LINE = "%-18s%6s%9s%7s%7s%8s%13s%14s%n";
  private static final List<String> COLUMNS =
      List.of(
          "region",
          "indicator",
          "season",
          "referenceOnset",
          "referenceEnd",
          "method",
          "alpha",
          "alarm",
          "lagWeeks",
          "verdict",
          "end");

  private BacktestOutput() {}

  public static void text(BacktestResult result, PrintWriter out) {
    if (result.seasons().isEmpty()) {
      out.println(
          "No season can be scored: that takes a regular season, two earlier ones and one that is"
              + " all but over.");
    } else {
      seasons(result, out);
    }
    if (!result.waves().series().isEmpty()) {
      out.println();
      WaveScoreOutput.text(result.waves(), out);
    }
  }

  private static void seasons(BacktestResult result, PrintWriter out) {
    Tally own = result.methods().get(0);
    out.printf(
        Locale.ROOT,
        "Epidemics: %d. Quiet seasons: %d. Series: %d. Each season is fitted on earlier ones.%n",
        own.epidemics(),
        own.quietSeasons(),
        result.seasons().stream().map(ScoredSeason::series).distinct().count());
    out.println("Reference: " + result.reference() + ".");
    out.printf(Locale.ROOT, "On time is within %d weeks of it.", result.toleranceWeeks());
    if (own.epidemics() > 0) {
      // The standard error of a share is at most 0.5 / sqrt(n).
      out.printf(
          Locale.ROOT,
          " A share's standard error is up to %.0f points, more if regions move together.",
          50 / Math.sqrt(own.epidemics()));
    }
    out.println();
    table("method", result.methods(), out);
    if (!result.sweep().isEmpty()) {
      table("choice of alpha", result.sweep(), out);
    }
  }

  /** The seasons' rows and then the waves', each with the other's columns empty. */
  public static void csv(BacktestResult result, PrintWriter out) {
    List<String> columns =
        Stream.of(COLUMNS, List.of("watch"), WaveScoreOutput.COLUMNS)
            .flatMap(List::stream)
            .toList();
    CsvOutput csv = new CsvOutput(out, columns);
    BiConsumer<String, Map<String, @Nullable Object>> write =
        (watch, row) -> {
          row.put("watch", watch);
          List<@Nullable Object> cells = new ArrayList<>();
          columns.forEach(column -> cells.add(row.get(column)));
          csv.row(cells);
        };
    rows(result).forEach(row -> write.accept("season", named(row)));
    WaveScoreOutput.rows(result.waves()).forEach(row -> write.accept("wave", row));
  }

  public static void json(BacktestResult result, PrintWriter out) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("reference", result.reference());
    tree.put("toleranceWeeks", result.toleranceWeeks());
    tree.put("methods", result.methods().stream().map(BacktestOutput::fields).toList());
    tree.put("sweep", result.sweep().stream().map(BacktestOutput::fields).toList());
    tree.put("warnings", result.warnings());
    tree.put("seasons", rows(result).map(BacktestOutput::named).toList());
    tree.put("waves", WaveScoreOutput.tree(result.waves()));
    out.println(JsonText.of(tree));
  }

  private static void table(String title, List<Tally> tallies, PrintWriter out) {
    out.println();
    out.printf(
        LINE, title, "alpha", "on time", "early", "late", "missed", "end on time", "quiet alarms");
    for (Tally tally : tallies) {
      out.printf(
          LINE,
          tally.method().name(),
          figure(tally.method().alpha()),
          share(tally.onTime(), tally.epidemics()),
          share(tally.early(), tally.epidemics()),
          share(tally.late(), tally.epidemics()),
          share(tally.missed(), tally.epidemics()),
          share(tally.endsOnTime(), tally.ends()),
          tally.quietSeasons() == 0
              ? "-"
              : tally.quietSeasonAlarms() + " of " + tally.quietSeasons());
    }
  }

  static String figure(double value) {
    return Double.isNaN(value) ? "-" : CsvOutput.number(value);
  }

  static String share(int count, int total) {
    return total == 0 ? "-" : Math.round(100.0 * count / total) + "%";
  }

  private static Stream<List<@Nullable Object>> rows(BacktestResult result) {
    return result.seasons().stream()
        .flatMap(
            replay ->
                replay.outcomes().entrySet().stream()
                    .map(each -> row(replay, each.getKey(), each.getValue())));
  }

  private static List<@Nullable Object> row(ScoredSeason replay, Method method, Score outcome) {
    return Arrays.asList(
        replay.series().region(),
        replay.series().indicator(),
        replay.season().year(),
        date(replay.onset()),
        date(replay.end()),
        method.name(),
        method.alpha(),
        date(outcome.alarm()),
        Math.rint(100 * outcome.lagWeeks()) / 100,
        outcome.verdict().name(),
        date(outcome.end()));
  }

  private static Map<String, @Nullable Object> named(List<@Nullable Object> row) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < row.size(); i++) {
      fields.put(COLUMNS.get(i), row.get(i));
    }
    return fields;
  }

  private static Map<String, Object> fields(Tally tally) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", tally.method().name());
    fields.put("alpha", tally.method().alpha());
    fields.put("onTime", tally.onTime());
    fields.put("early", tally.early());
    fields.put("late", tally.late());
    fields.put("missed", tally.missed());
    fields.put("ends", tally.ends());
    fields.put("endsOnTime", tally.endsOnTime());
    fields.put("quietSeasons", tally.quietSeasons());
    fields.put("quietSeasonAlarms", tally.quietSeasonAlarms());
    return fields;
  }

  static @Nullable String date(@Nullable Period period) {
    return period == null ? null : period.lastDay().toString();
  }
}
