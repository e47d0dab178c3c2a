package org.epionset.engine.watch.season;

import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.epionset.math.rule.Reading;
import org.jspecify.annotations.Nullable;

/**
 * One period of a season, as the season watch saw it.
 *
 * @param index the period's place in the season, from 0
 * @param reading of the rule that is running. Its probabilities are of the season's three phases,
 *     given the standing events, and NaN while the end of a fitted epidemic is awaited
 * @param intensity during an epidemic, where past seasons give a scale
 */
public record SeasonAssessment(
    PlannedSeason planned,
    int index,
    Count count,
    double expected,
    Phase phase,
    Reading reading,
    @Nullable Intensity intensity)
    implements Assessment {
  @Override
  public double statistic() {
    return reading.statistic();
  }

  @Override
  public double boundary() {
    return reading.boundary();
  }

  @Override
  public int season() {
    return planned.season().year();
  }

  @Override
  public @Nullable String level() {
    return intensity == null ? null : intensity.name();
  }

  @Override
  public double chance() {
    return reading.during();
  }

  /** The likeliest first period after the change. */
  public Period likeliestChange() {
    return count.period().plus(Math.max(0, Math.min(index, reading.likeliestChange() - 1)) - index);
  }
}
