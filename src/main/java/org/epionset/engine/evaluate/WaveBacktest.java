package org.epionset.engine.evaluate;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.epionset.engine.calibration.CalibrationOptions;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.evaluate.BacktestResult.Method;
import org.epionset.engine.evaluate.WaveResult.SeriesWaves;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.wave.WaveBoundary;
import org.epionset.engine.watch.wave.WaveSettings;
import org.epionset.engine.watch.wave.WaveWatch;

/** Scores the wave watch on past waves, beside the growth rule. Threads may share it. */
final class WaveBacktest {
  private static final Method GROWTH = new Method("growth", Double.NaN);

  private final CalibrationOptions options;
  private final Map<Double, WaveBoundary> boundaries = new ConcurrentHashMap<>();

  WaveBacktest(CalibrationOptions options) {
    this.options = options;
  }

  /** Empty if the watch is off for the series, or the series is too short for hindsight. */
  Optional<SeriesWaves> score(JudgedSeries judged) {
    SeriesCounts counts = judged.counts();
    WaveSettings settings = options.settings().of(counts.series()).wave();
    SeriesPlan.Wave plan = judged.watches().plan().wave();
    WeeklyCounts weeks = WeeklyCounts.of(counts, options.counting().weeksForDays());
    if (plan == null || weeks == null || weeks.size() < Hindsight.FEWEST_WEEKS) {
      return Optional.empty();
    }
    Integer firstDay = options.firstDay();
    WaveScoring scoring =
        new WaveScoring(
            weeks,
            Hindsight.waves(weeks),
            firstDay == null ? 0 : Math.max(0, weeks.indexOf(firstDay)));
    Method own = new Method(Backtest.DETECTOR, settings.alpha());

    Map<Method, WaveWatch> watches = new LinkedHashMap<>(Map.of(own, plan.watch()));
    for (Method method : Backtest.SWEEP) {
      watches.computeIfAbsent(
          method,
          key ->
              new WaveWatch(
                  boundaries.computeIfAbsent(key.alpha(), WaveBoundary::solve),
                  settings.minimumCases()));
    }
    // Alarms before the first day are needed too, or a later one would take their wave.
    Iterator<List<Finding>> found =
        judged
            .findingsUnder(
                watches.values().stream()
                    .map(watch -> judged.watches().plan().with(List.of(), watch))
                    .toList())
            .iterator();
    Map<Method, WaveScore> scores = new LinkedHashMap<>();
    for (Method method : watches.keySet()) {
      scores.put(method, scoring.judge(Episode.of(found.next(), weeks)));
      if (method.equals(own)) {
        scores.put(GROWTH, scoring.judge(GrowthRule.episodes(weeks)));
      }
    }
    return Optional.of(new SeriesWaves(counts.series(), own, scores));
  }

  static WaveResult result(List<SeriesWaves> all) {
    List<Method> inUse = all.stream().map(SeriesWaves::own).distinct().toList();
    WaveTally own =
        WaveTally.of(
            inUse.size() == 1 ? inUse.get(0) : new Method(Backtest.DETECTOR, Double.NaN),
            all.stream().map(series -> series.of(series.own())).toList());
    return new WaveResult(
        all,
        List.of(own, tally(GROWTH, all)),
        Backtest.SWEEP.stream().map(method -> tally(method, all)).toList());
  }

  private static WaveTally tally(Method method, List<SeriesWaves> all) {
    return WaveTally.of(method, all.stream().map(series -> series.of(method)).toList());
  }
}
