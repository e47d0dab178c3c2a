package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epionset.engine.evaluate.BacktestResult.Method;
import org.epionset.engine.evaluate.WaveResult;
import org.epionset.engine.evaluate.WaveResult.SeriesWaves;
import org.epionset.engine.evaluate.WaveScore.FalseRise;
import org.epionset.engine.evaluate.WaveScore.ScoredWave;
import org.epionset.engine.evaluate.WaveTally;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** The wave watch's part of a backtest's output. */
final class WaveScoreOutput {
  /** None shares a name with a season's column, so that no reader takes a wave for a season. */
  static final List<String> COLUMNS =
      List.of(
          "waveMethod",
          "waveAlpha",
          "onTimeFrom",
          "onTimeUntil",
          "peak",
          "rise",
          "fall",
          "waveVerdict",
          "leadWeeks",
          "fallOnTime");

  private static final String LINE = "%-18s%6s%9s%7s%7s%8s%13s%6s%20s%n";

  private WaveScoreOutput() {}

  static void text(WaveResult result, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "Waves: %d. Series: %d. Each week is judged on earlier ones.%n",
        result.methods().get(0).waves(),
        result.series().size());
    out.println("Reference: " + WaveResult.REFERENCE + ".");
    out.println(
        "A RISE is on time from two weeks before a tenth of the wave's height until half of it."
            + " The lead is in weeks before the peak.");
    table("method", result.methods(), out);
    table("choice of alpha", result.sweep(), out);
  }

  static Map<String, Object> tree(WaveResult result) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("reference", WaveResult.REFERENCE);
    tree.put("methods", result.methods().stream().map(WaveScoreOutput::fields).toList());
    tree.put("sweep", result.sweep().stream().map(WaveScoreOutput::fields).toList());
    tree.put("outcomes", rows(result));
    return tree;
  }

  /** For each series and method, one row for each major wave and then for each false alarm. */
  static List<Map<String, @Nullable Object>> rows(WaveResult result) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (SeriesWaves series : result.series()) {
      series
          .scores()
          .forEach(
              (method, score) -> {
                score.waves().forEach(wave -> rows.add(row(series.series(), method, wave)));
                score.falseRises().forEach(rise -> rows.add(row(series.series(), method, rise)));
              });
    }
    return rows;
  }

  private static Map<String, @Nullable Object> row(
      SeriesId series, Method method, ScoredWave wave) {
    Map<String, @Nullable Object> row = row(series, method, wave.rise(), wave.fall());
    row.put("onTimeFrom", BacktestOutput.date(wave.from()));
    row.put("onTimeUntil", BacktestOutput.date(wave.until()));
    row.put("peak", BacktestOutput.date(wave.peak()));
    row.put("waveVerdict", wave.verdict().name());
    row.put("leadWeeks", wave.leadWeeks());
    row.put("fallOnTime", wave.endOnTime());
    return row;
  }

  private static Map<String, @Nullable Object> row(
      SeriesId series, Method method, FalseRise alarm) {
    Map<String, @Nullable Object> row = row(series, method, alarm.rise(), alarm.fall());
    row.put("waveVerdict", "FALSE_ALARM");
    return row;
  }

  private static Map<String, @Nullable Object> row(
      SeriesId series, Method method, @Nullable Period rise, @Nullable Period fall) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("region", series.region());
    row.put("indicator", series.indicator());
    COLUMNS.forEach(column -> row.put(column, null));
    row.put("waveMethod", method.name());
    row.put("waveAlpha", method.alpha());
    row.put("rise", BacktestOutput.date(rise));
    row.put("fall", BacktestOutput.date(fall));
    return row;
  }

  private static void table(String title, List<WaveTally> tallies, PrintWriter out) {
    out.println();
    out.printf(
        LINE,
        title,
        "alpha",
        "on time",
        "early",
        "late",
        "missed",
        "end on time",
        "lead",
        "false alarms");
    for (WaveTally tally : tallies) {
      out.printf(
          LINE,
          tally.method().name(),
          BacktestOutput.figure(tally.method().alpha()),
          BacktestOutput.share(tally.onTime(), tally.waves()),
          BacktestOutput.share(tally.early(), tally.waves()),
          BacktestOutput.share(tally.late(), tally.waves()),
          BacktestOutput.share(tally.missed(), tally.waves()),
          BacktestOutput.share(tally.endsOnTime(), tally.waves()),
          BacktestOutput.figure(tally.leadWeeks()),
          tally.alarms() == 0
              ? "-"
              : tally.falseAlarms()
                  + " of "
                  + tally.alarms()
                  + " ("
                  + BacktestOutput.share(tally.falseAlarms(), tally.alarms())
                  + ")");
    }
  }

  private static Map<String, Object> fields(WaveTally tally) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", tally.method().name());
    fields.put("alpha", tally.method().alpha());
    fields.put("onTime", tally.onTime());
    fields.put("early", tally.early());
    fields.put("late", tally.late());
    fields.put("missed", tally.missed());
    fields.put("endsOnTime", tally.endsOnTime());
    fields.put("alarms", tally.alarms());
    fields.put("falseAlarms", tally.falseAlarms());
    fields.put("leadWeeks", tally.leadWeeks());
    return fields;
  }
}
