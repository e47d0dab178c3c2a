package org.epionset.engine.evaluate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.engine.evaluate.BacktestResult.Method;
import org.epionset.engine.series.SeriesId;

/**
 * How the wave watch and its rival would have done on past waves.
 *
 * @param methods the watch first; its alpha is NaN where the series have different ones
 * @param sweep the watch at several alphas
 */
public record WaveResult(List<SeriesWaves> series, List<WaveTally> methods, List<WaveTally> sweep) {
  /** What the alarms are measured against. */
  public static final String REFERENCE =
      "in hindsight, waves that reach 2.5 times their trough and a third of the series' usual"
          + " height, and then halve";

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
  public boolean isEmpty() {
    return methods.stream().allMatch(tally -> tally.waves() + tally.alarms() == 0);
  }
}
