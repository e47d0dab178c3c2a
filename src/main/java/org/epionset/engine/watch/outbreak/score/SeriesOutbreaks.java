package org.epionset.engine.watch.outbreak.score;

import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/**
 * One series' outbreaks, and what each method makes of them.
 *
 * @param own the watch with this series' settings
 * @param watched the watch's scores at that alpha and at those of the sweep
 * @param rival Farrington's score at any alpha
 */
record SeriesOutbreaks(
    SeriesId series,
    Period firstWeek,
    Method own,
    Map<Method, OutbreakScore> watched,
    DoubleFunction<OutbreakScore> rival) {
  OutbreakScore of(Method method) {
    return method.name().equals(Method.OURS)
        ? Objects.requireNonNull(watched.get(Double.isNaN(method.alpha()) ? own : method))
        : rival.apply(method.alpha());
  }
}
