package org.epionset.engine.plugin.score;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.YearRoundType;

/**
 * One watch at the alphas of a backtest. Each boundary is solved once, and threads may share it.
 */
public final class WatchAtAlphas {
  private final YearRoundType<?> type;
  private final Map<Double, float[]> boundaries = new ConcurrentHashMap<>();

  public WatchAtAlphas(YearRoundType<?> type) {
    this.type = type;
  }

  /** The watch with a series' settings, but at the method's alpha. */
  public Watch<?> watch(Method method, YearRoundSettings settings) {
    return type.watch(boundaries.computeIfAbsent(method.alpha(), type::solve), settings.limits());
  }

  /** The watch as it is set, given how each series has it. Its alpha is NaN where they differ. */
  public static Method asSet(List<Method> bySeries) {
    return bySeries.stream().distinct().count() == 1
        ? bySeries.get(0)
        : new Method(Method.OURS, Double.NaN);
  }
}
