package org.epionset.engine.evaluate;

import java.util.List;
import java.util.function.Function;
import org.epionset.engine.evaluate.BacktestResult.Method;
import org.epionset.engine.evaluate.BacktestResult.Verdict;
import org.epionset.engine.evaluate.WaveScore.ScoredWave;

/**
 * One method's numbers of major waves and of alarms, over all series.
 *
 * @param leadWeeks the median time from an alarm on time to the peak; NaN without one
 */
public record WaveTally(
    Method method,
    int onTime,
    int early,
    int late,
    int missed,
    int endsOnTime,
    int alarms,
    int falseAlarms,
    double leadWeeks) {

  static WaveTally of(Method method, List<WaveScore> scores) {
    List<ScoredWave> waves = scores.stream().flatMap(score -> score.waves().stream()).toList();
    Function<Verdict, List<ScoredWave>> with =
        verdict -> waves.stream().filter(wave -> wave.verdict() == verdict).toList();
    return new WaveTally(
        method,
        with.apply(Verdict.ON_TIME).size(),
        with.apply(Verdict.EARLY).size(),
        with.apply(Verdict.LATE).size(),
        with.apply(Verdict.MISSED).size(),
        (int) waves.stream().filter(ScoredWave::endOnTime).count(),
        scores.stream().mapToInt(WaveScore::alarms).sum(),
        scores.stream().mapToInt(score -> score.falseRises().size()).sum(),
        median(with.apply(Verdict.ON_TIME).stream().map(ScoredWave::leadWeeks).toList()));
  }

  public int waves() {
    return onTime + early + late + missed;
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    int size = sorted.size();
    return size == 0 ? Double.NaN : (sorted.get((size - 1) / 2) + sorted.get(size / 2)) / 2;
  }
}
