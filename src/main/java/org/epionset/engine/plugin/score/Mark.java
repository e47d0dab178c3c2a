package org.epionset.engine.plugin.score;

import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * A backtest's verdict on one series, for its page.
 *
 * @param from with until, the weeks in which an alarm was on time; absent where there were none
 */
public record Mark(
    SeriesId series,
    Period at,
    String verdict,
    String text,
    @Nullable Period from,
    @Nullable Period until) {
  public static Mark onTime(
      SeriesId series, Period at, Verdict verdict, String text, Period from, Period until) {
    return new Mark(
        series,
        at,
        verdict.name(),
        text + " An alarm was on time from " + from.label() + " to " + until.label() + ".",
        from,
        until);
  }
}
