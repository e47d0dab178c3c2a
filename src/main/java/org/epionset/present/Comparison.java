package org.epionset.present;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epionset.evaluate.BacktestResult;
import org.epionset.evaluate.BacktestResult.Method;
import org.epionset.evaluate.BacktestResult.Tally;

/** A backtest's totals, as the page shows them. */
record Comparison(
    String headline,
    String story,
    String reference,
    String tolerance,
    List<Table> tables,
    int warningCount,
    List<String> warnings) {
  record Table(String caption, String heading, List<Row> rows) {}

  /** The bar is the share on time, as an SVG width. */
  record Row(String name, boolean inUse, String bar, Share onTime, List<Share> others) {}

  record Share(String percent, String count) {}

  static Comparison of(BacktestResult result) {
    Tally own = result.methods().get(0);
    List<Table> tables = new ArrayList<>();
    tables.add(
        new Table(
            "Beside other methods",
            "Method",
            result.methods().stream()
                .map(tally -> row(name(tally.method()), tally, own))
                .toList()));
    if (!result.sweep().isEmpty()) {
      tables.add(
          new Table(
              "Choosing alpha: a larger one alarms sooner, and more often too soon",
              "Alpha",
              result.sweep().stream()
                  .map(tally -> row(Wording.decimal(tally.method().alpha()), tally, own))
                  .toList()));
    }
    return new Comparison(
        own.epidemics() == 0
            ? "The seasons that were scored had no epidemic"
            : "The alarm was on time in "
                + Wording.number(own.onTime())
                + " of "
                + Wording.number(own.epidemics())
                + (own.epidemics() == 1 ? " past epidemic" : " past epidemics"),
        story(result, own),
        result.reference(),
        result.toleranceWeeks() + (result.toleranceWeeks() == 1 ? " week" : " weeks"),
        tables,
        result.warnings().size(),
        result.warnings());
  }

  static String name(Method method) {
    return switch (method.name()) {
      case "epionset" -> "EpiOnset";
      case "mem" -> "Moving Epidemic Method";
      case "shiryaev-roberts" -> "Shiryaev-Roberts";
      case "cusum" -> "CUSUM";
      default -> method.name();
    };
  }

  private static String story(BacktestResult result, Tally own) {
    if (own.epidemics() == 0) {
      return "So only the alarms in quiet seasons can be compared.";
    }
    Tally rival =
        result.methods().stream().skip(1).max(Comparator.comparingInt(Tally::onTime)).orElseThrow();
    // The standard error of a share is at most 0.5 / sqrt(n).
    return "That is "
        + share(own.onTime(), own.epidemics()).percent()
        + ", against "
        + share(rival.onTime(), rival.epidemics()).percent()
        + " for the best of the other methods ("
        + name(rival.method())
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
        Math.round(100.0 * tally.onTime() / Math.max(1, epidemics)) + "%",
        share(tally.onTime(), epidemics),
        List.of(
            share(tally.early(), epidemics),
            share(tally.late(), epidemics),
            share(tally.missed(), epidemics),
            share(tally.endsOnTime(), tally.ends()),
            share(tally.quietSeasonAlarms(), tally.quietSeasons())));
  }

  private static Share share(int count, int total) {
    return total == 0
        ? new Share("–", "")
        : new Share(Math.round(100.0 * count / total) + "%", count + "/" + total);
  }
}
