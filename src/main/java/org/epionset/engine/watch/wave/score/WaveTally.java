package org.epionset.engine.watch.wave.score;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.engine.watch.wave.score.WaveScore.ScoredWave;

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
    double leadWeeks)
    implements Tally {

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

  @Override
  public Map<String, Number> figures() {
    Map<String, Number> figures = Tally.figuresOf(onTime, early, late, missed);
    figures.put("endsOnTime", endsOnTime);
    figures.put("alarms", alarms);
    figures.put("falseAlarms", falseAlarms);
    figures.put("leadWeeks", leadWeeks);
    return figures;
  }

  @Override
  public Map<String, Share> cells() {
    Map<String, Share> cells = Tally.cellsOf(onTime, early, late, missed);
    cells.put("Fall on time", Share.of(endsOnTime, waves()));
    cells.put("Lead in weeks", Share.ofFigure(leadWeeks));
    cells.put("False alarms", Share.ofFew(falseAlarms, alarms));
    return cells;
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    int size = sorted.size();
    return size == 0 ? Double.NaN : (sorted.get((size - 1) / 2) + sorted.get(size / 2)) / 2;
  }
}
