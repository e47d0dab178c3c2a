package org.epionset.engine.watch.wave.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.WatchAtAlphas;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.watch.wave.WaveBoundary;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.engine.watch.wave.score.WaveScorecard.SeriesWaves;

/**
 * Scores the wave watch on past waves, beside the growth rule and its own statistic under a
 * constant threshold. Threads may share it.
 */
public final class WaveBacktest {
  private static final Method GROWTH = new Method("growth", Double.NaN);

  private static final Method CONSTANT = new Method("constant", Double.NaN);

  private final Map<Double, float[]> thresholds = new ConcurrentHashMap<>();
  private final CalibrationOptions options;
  private final WatchAtAlphas sweep = new WatchAtAlphas(WaveType.INSTANCE);

  public WaveBacktest(CalibrationOptions options) {
    this.options = options;
  }

  /** Empty if the watch is off for the series, or the series is too short for hindsight. */
  private Optional<SeriesWaves> score(SeriesView series) {
    SeriesCounts counts = series.counts();
    YearRoundSettings settings = (YearRoundSettings) series.settings().of(WaveType.INSTANCE);
    WeeklyCounts weeks = WeeklyCounts.of(counts, options.counting().weeksForDays());
    if (!settings.on() || weeks == null || weeks.size() < Hindsight.FEWEST_WEEKS) {
      return Optional.empty();
    }
    Integer firstDay = options.firstDay();
    WaveScoring scoring =
        new WaveScoring(
            weeks,
            Hindsight.waves(weeks),
            firstDay == null ? 0 : Math.max(0, weeks.indexOf(firstDay)));
    Method own = new Method(Method.OURS, settings.alpha());
    // Alarms before the first day are needed too, or a later one would take their wave.
    List<Count> judged = series.plan().judged(counts);
    Function<Method, WaveScore> watched =
        method -> scoring.judge(Episode.of(sweep.watch(method, settings).walk(judged), weeks));
    Map<Method, WaveScore> scores = new LinkedHashMap<>();
    scores.put(own, watched.apply(own));
    scores.put(GROWTH, scoring.judge(GrowthRule.episodes(weeks)));
    float[] threshold =
        thresholds.computeIfAbsent(
            settings.alpha(), alpha -> WaveBoundary.constant(alpha).values());
    scores.put(
        CONSTANT,
        scoring.judge(
            Episode.of(WaveType.INSTANCE.watch(threshold, settings.limits()).walk(judged), weeks)));
    Method.SWEEP.forEach(method -> scores.computeIfAbsent(method, watched));
    return Optional.of(new SeriesWaves(counts.series(), own, scores));
  }

  public WaveScorecard run(List<SeriesView> feed, BacktestRequest request) {
    List<SeriesWaves> all =
        request.scoreEach(feed, this::score).stream().flatMap(Optional::stream).toList();

    WaveTally own =
        WaveTally.of(
            WatchAtAlphas.asSet(all.stream().map(SeriesWaves::own).toList()),
            all.stream().map(series -> series.of(series.own())).toList());
    return new WaveScorecard(
        all,
        List.of(own, tally(GROWTH, all), tally(CONSTANT, all)),
        Method.SWEEP.stream().map(method -> tally(method, all)).toList());
  }

  private static WaveTally tally(Method method, List<SeriesWaves> all) {
    return WaveTally.of(method, all.stream().map(series -> series.of(method)).toList());
  }
}
