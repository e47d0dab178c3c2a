package org.epionset.program.page;

import java.util.List;
import org.epionset.engine.evaluate.BacktestResult.Method;

/** One watch's totals in a backtest, as the page shows them. */
record Comparison(
    String kicker,
    String headline,
    String story,
    String footnote,
    List<Table> tables,
    List<String> warnings) {
  /** The columns are those after the share on time. */
  record Table(String caption, String heading, List<String> columns, List<Row> rows) {}

  record Row(String name, boolean inUse, Share onTime, List<Share> others) {
    /** The share on time, as an SVG width. */
    String bar() {
      return onTime.count().isEmpty() ? "0" : onTime.percent();
    }
  }

  record Share(String percent, String count) {
    static Share of(int count, int total) {
      return total == 0
          ? new Share("–", "")
          : new Share(Math.round(100.0 * count / total) + "%", count + "/" + total);
    }
  }

  int warningCount() {
    return warnings.size();
  }

  static String name(Method method) {
    return switch (method.name()) {
      case "epionset" -> "EpiOnset";
      case "mem" -> "Moving Epidemic Method";
      case "shiryaev-roberts" -> "Shiryaev-Roberts";
      case "growth" -> "Growth rule";
      case "cusum" -> "CUSUM";
      default -> method.name();
    };
  }
}
