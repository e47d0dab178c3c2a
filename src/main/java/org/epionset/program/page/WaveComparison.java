package org.epionset.program.page;

import java.util.List;
import org.epionset.engine.evaluate.WaveResult;
import org.epionset.engine.evaluate.WaveTally;
import org.epionset.program.page.Comparison.Row;
import org.epionset.program.page.Comparison.Share;
import org.epionset.program.page.Comparison.Table;

/** The wave watch's totals in a backtest. */
final class WaveComparison {
  private static final List<String> COLUMNS =
      List.of("Early", "Late", "Missed", "Fall on time", "False alarms", "Lead in weeks");

  private WaveComparison() {}

  static Comparison of(WaveResult result) {
    WaveTally own = result.methods().get(0);
    return new Comparison(
        "Backtest: each week is judged on earlier weeks only",
        own.waves() == 0
            ? "The weeks that were scored had no major wave"
            : "The rise was on time in "
                + Wording.number(own.onTime())
                + " of "
                + Wording.number(own.waves())
                + (own.waves() == 1 ? " past wave" : " past waves"),
        story(own, result.methods().get(1)),
        "A rise is on time from two weeks before a tenth of the wave’s height until half of it. A"
            + " false alarm belongs to no wave, not even a minor one. The lead is the median time"
            + " from a rise on time to the peak. Reference: "
            + WaveResult.REFERENCE
            + ".",
        List.of(
            new Table(
                "Waves, beside another method",
                "Method",
                COLUMNS,
                result.methods().stream()
                    .map(tally -> row(Comparison.name(tally.method()), tally, own))
                    .toList()),
            new Table(
                "Choosing the wave watch’s alpha: a larger one alarms sooner, and more often"
                    + " falsely",
                "Alpha",
                COLUMNS,
                result.sweep().stream()
                    .map(tally -> row(Wording.decimal(tally.method().alpha()), tally, own))
                    .toList())),
        List.of());
  }

  private static String story(WaveTally own, WaveTally rival) {
    return (own.waves() == 0
            ? ""
            : "That is "
                + Share.of(own.onTime(), own.waves()).percent()
                + ", against "
                + Share.of(rival.onTime(), rival.waves()).percent()
                + " for the growth rule. ")
        + "False alarms were "
        + falseAlarms(own)
        + " for the wave watch, and "
        + falseAlarms(rival)
        + " for the growth rule.";
  }

  private static String falseAlarms(WaveTally tally) {
    return Wording.number(tally.falseAlarms()) + " of " + Wording.number(tally.alarms());
  }

  private static Row row(String name, WaveTally tally, WaveTally own) {
    int waves = tally.waves();
    return new Row(
        name,
        tally.method().equals(own.method()),
        Share.of(tally.onTime(), waves),
        List.of(
            Share.of(tally.early(), waves),
            Share.of(tally.late(), waves),
            Share.of(tally.missed(), waves),
            Share.of(tally.endsOnTime(), waves),
            Share.of(tally.falseAlarms(), tally.alarms()),
            new Share(tally.onTime() == 0 ? "–" : Wording.decimal(tally.leadWeeks()), "")));
  }
}
