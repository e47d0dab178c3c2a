package org.epionset.program.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epionset.engine.evaluate.BacktestResult;
import org.epionset.engine.evaluate.BacktestResult.Tally;
import org.epionset.program.page.Comparison.Row;
import org.epionset.program.page.Comparison.Share;
import org.epionset.program.page.Comparison.Table;

/** The season watch's totals in a backtest. */
final class SeasonComparison {
  private static final List<String> COLUMNS =
      List.of("Early", "Late", "Missed", "End on time", "Alarm in a quiet season");

  private SeasonComparison() {}

  static Comparison of(BacktestResult result) {
    Tally own = result.methods().get(0);
    List<Table> tables = new ArrayList<>();
    tables.add(
        new Table(
            "Beside other methods",
            "Method",
            COLUMNS,
            result.methods().stream()
                .map(tally -> row(Comparison.name(tally.method()), tally, own))
                .toList()));
    if (!result.sweep().isEmpty()) {
      tables.add(
          new Table(
              "Choosing alpha: a larger one alarms sooner, and more often too soon",
              "Alpha",
              COLUMNS,
              result.sweep().stream()
                  .map(tally -> row(Wording.decimal(tally.method().alpha()), tally, own))
                  .toList()));
    }
    return new Comparison(
        "Backtest: each season is fitted on earlier seasons only",
        own.epidemics() == 0
            ? "The seasons that were scored had no epidemic"
            : "The alarm was on time in "
                + Wording.number(own.onTime())
                + " of "
                + Wording.number(own.epidemics())
                + (own.epidemics() == 1 ? " past epidemic" : " past epidemics"),
        story(result, own),
        "On time means that a season’s first alarm came within "
            + result.toleranceWeeks()
            + (result.toleranceWeeks() == 1 ? " week" : " weeks")
            + " of the reference onset. Reference: "
            + result.reference()
            + ".",
        tables,
        result.warnings());
  }

  private static String story(BacktestResult result, Tally own) {
    if (own.epidemics() == 0) {
      return "So only the alarms in quiet seasons can be compared.";
    }
    Tally rival =
        result.methods().stream().skip(1).max(Comparator.comparingInt(Tally::onTime)).orElseThrow();
    // The standard error of a share is at most 0.5 / sqrt(n).
    return "That is "
        + Share.of(own.onTime(), own.epidemics()).percent()
        + ", against "
        + Share.of(rival.onTime(), rival.epidemics()).percent()
        + " for the best of the other methods ("
        + Comparison.name(rival.method())
        + "). "
        + (own.quietSeasons() == 0
            ? ""
            : "An alarm came in "
                + Wording.number(own.quietSeasonAlarms())
                + " of "
                + Wording.number(own.quietSeasons())
                + " seasons that the reference counts as quiet. ")
        + "The share on time has a standard error of up to "
        + Math.round(50 / Math.sqrt(own.epidemics()))
        + " percentage points, and more if regions move together.";
  }

  private static Row row(String name, Tally tally, Tally own) {
    int epidemics = tally.epidemics();
    return new Row(
        name,
        tally.method().equals(own.method()),
        Share.of(tally.onTime(), epidemics),
        List.of(
            Share.of(tally.early(), epidemics),
            Share.of(tally.late(), epidemics),
            Share.of(tally.missed(), epidemics),
            Share.of(tally.endsOnTime(), tally.ends()),
            Share.of(tally.quietSeasonAlarms(), tally.quietSeasons())));
  }
}
