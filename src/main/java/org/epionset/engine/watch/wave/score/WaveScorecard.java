package org.epionset.engine.watch.wave.score;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.engine.plugin.score.Comparison;
import org.epionset.engine.plugin.score.Conclusion;
import org.epionset.engine.plugin.score.Mark;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * How the wave watch and its rival would have done on past waves.
 *
 * @param methods the watch first; its alpha is NaN where the series have different ones
 * @param sweep the watch at several alphas
 */
public record WaveScorecard(
    List<SeriesWaves> series, List<WaveTally> methods, List<WaveTally> sweep) implements Scorecard {
  /** What the alarms are measured against. */
  private static final String REFERENCE =
      "in hindsight, waves that reach 2.5 times their trough and a third of the series' usual"
          + " height, and then halve";

  private static final List<String> COLUMNS =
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
  private static final String FALSE_ALARM = "FALSE_ALARM";

  /**
   * Each method's score on one series.
   *
   * @param own the watch with this series' settings
   */
  public record SeriesWaves(SeriesId series, Method own, Map<Method, WaveScore> scores) {
    public WaveScore of(Method method) {
      return Objects.requireNonNull(scores.get(method));
    }
  }

  /** Whether there was neither a wave nor an alarm to judge. */
  @Override
  public boolean isEmpty() {
    return methods.stream().allMatch(tally -> tally.waves() + tally.alarms() == 0);
  }

  @Override
  public List<String> introduction() {
    return series.isEmpty()
        ? List.of()
        : List.of(
            "Waves: "
                + methods.get(0).waves()
                + ". Series: "
                + series.size()
                + ". Each week is judged on earlier ones.",
            "Reference: " + REFERENCE + ".",
            "A RISE is on time from two weeks before a tenth of the wave's height until half of it."
                + " The lead is in weeks before the peak.");
  }

  @Override
  public @Nullable Comparison comparison() {
    WaveTally own = methods.get(0);
    WaveTally rival = methods.get(1);
    return series.isEmpty()
        ? null
        : new Comparison(
            "Backtest: each week is judged on earlier weeks only",
            own.waves() == 0
                ? "The weeks that were scored had no major wave"
                : "The rise was on time in "
                    + Wording.number(own.onTime())
                    + " of "
                    + Wording.number(own.waves())
                    + (own.waves() == 1 ? " past wave" : " past waves"),
            (own.waves() == 0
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
                + " for the growth rule.",
            Conclusion.of(
                List.of(own, rival),
                sweep,
                tally -> tally.onTime() - tally.falseAlarms(),
                own.waves(),
                "rises on time less false alarms",
                "wave.alpha"),
            "A rise is on time from two weeks before a tenth of the wave’s height until half of it."
                + " A false alarm belongs to no wave, not even a minor one. The lead is the median"
                + " time from a rise on time to the peak. Reference: "
                + REFERENCE
                + ".",
            methods,
            sweep);
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  /** For each series and method, one row for each major wave and then for each false alarm. */
  @Override
  public List<Map<String, @Nullable Object>> rows() {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (SeriesWaves each : series) {
      each.scores()
          .forEach(
              (method, score) -> {
                for (WaveScore.ScoredWave wave : score.waves()) {
                  rows.add(
                      Scorecard.row(
                          each.series(),
                          COLUMNS,
                          method.name(),
                          method.alpha(),
                          wave.from(),
                          wave.until(),
                          wave.peak(),
                          wave.rise(),
                          wave.fall(),
                          wave.verdict().name(),
                          wave.leadWeeks(),
                          wave.endOnTime()));
                }
                for (WaveScore.FalseRise alarm : score.falseRises()) {
                  rows.add(
                      Scorecard.row(
                          each.series(),
                          COLUMNS,
                          method.name(),
                          method.alpha(),
                          null,
                          null,
                          null,
                          alarm.rise(),
                          alarm.fall(),
                          FALSE_ALARM,
                          null,
                          null));
                }
              });
    }
    return rows;
  }

  @Override
  public Map<String, Object> tree() {
    Map<String, Object> tree = Scorecard.totals(REFERENCE, methods, sweep);

    tree.put("outcomes", rows());
    return Map.of("waves", tree);
  }

  @Override
  public List<Mark> marks() {
    List<Mark> marks = new ArrayList<>();
    for (SeriesWaves each : series) {
      WaveScore score = each.of(each.own());
      score
          .waves()
          .forEach(
              wave ->
                  marks.add(
                      Mark.onTime(
                          each.series(),
                          wave.peak(),
                          wave.verdict(),
                          "A wave peaked in " + wave.peak().label() + ".",
                          wave.from(),
                          wave.until())));
      score
          .falseRises()
          .forEach(
              alarm ->
                  marks.add(
                      new Mark(
                          each.series(),
                          alarm.rise(),
                          FALSE_ALARM,
                          "The rise in " + alarm.rise().label() + " belongs to no wave.",
                          null,
                          null)));
    }
    return marks;
  }

  private static String falseAlarms(WaveTally tally) {
    return Wording.number(tally.falseAlarms()) + " of " + Wording.number(tally.alarms());
  }
}
