package org.epionset.engine.watch.wave.score;

import java.util.List;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * How one method did on one series.
 *
 * @param alarms every RISE that is old enough to be judged, the false ones included
 */
public record WaveScore(List<ScoredWave> waves, List<FalseRise> falseRises, int alarms) {
  /**
   * A major wave, and the alarm that announced it, if any did.
   *
   * @param from with until, the weeks in which a RISE is on time
   * @param fall the one that followed this RISE
   * @param endOnTime whether any FALL came in the lower half of the decline
   */
  public record ScoredWave(
      Period from,
      Period until,
      Period peak,
      @Nullable Period rise,
      @Nullable Period fall,
      Verdict verdict,
      boolean endOnTime) {
    /** From the alarm to the peak; NaN without an alarm. */
    public double leadWeeks() {
      return rise == null ? Double.NaN : (peak.lastEpochDay() - rise.lastEpochDay()) / 7.0;
    }
  }

  /** An alarm that belongs to no wave. */
  public record FalseRise(Period rise, @Nullable Period fall) {}
}
