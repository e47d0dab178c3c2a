package org.epionset.engine.watch.season;

import org.epionset.engine.series.Count;
import org.epionset.engine.series.screen.LevelStep;
import org.jspecify.annotations.Nullable;

/** All that the season watch remembers of a series. */
public final class SeasonState {
  /**
   * An alarm's own period keeps the statistic that raised it; the next rule starts a period later.
   */
  public enum Stage {
    BEFORE,
    BEGUN,
    DURING,
    ENDED,
    AFTER
  }

  /** The period taken last; absent before the first season. */
  public @Nullable Count last;

  // The season that it belongs to, the plan that judged it, and how many periods are judged.
  public int firstDay;
  public long planHash;
  public int judged;

  public Stage stage = Stage.BEFORE;
  public boolean furtherWave;

  /** The running rule's own statistic. */
  public double[] statistic = {};

  public double chainState;
  public double expected;

  /** The factor on the plan's levels. */
  public double scale;

  /** The series' latest step in level. It is told before each period, and so is not stored. */
  public @Nullable LevelStep levelStep;

  public double lastExposure;

  // Cases over exposure, summed over the season's observed periods, and their number.
  public double rateSum;
  public double observed;

  // The week under way or, once it is over, that week.
  public double weekCases;
  public double weekExposure;

  /** The steps that the rule for the end has taken in this wave. */
  public int endSteps;

  /** How many more low weeks must come before an END. */
  public int lowWeeksOwed;

  // How many of the plan's intensity levels are reached, now and at most in this wave.
  public int intensity;
  public int highestIntensity;

  public SeasonState copy() {
    SeasonState copy = new SeasonState();
    copy.last = last;
    copy.firstDay = firstDay;
    copy.planHash = planHash;
    copy.judged = judged;
    copy.stage = stage;
    copy.furtherWave = furtherWave;
    copy.statistic = statistic.clone();
    copy.chainState = chainState;
    copy.expected = expected;
    copy.scale = scale;
    copy.levelStep = levelStep;
    copy.lastExposure = lastExposure;
    copy.rateSum = rateSum;
    copy.observed = observed;
    copy.weekCases = weekCases;
    copy.weekExposure = weekExposure;
    copy.endSteps = endSteps;
    copy.lowWeeksOwed = lowWeeksOwed;
    copy.intensity = intensity;
    copy.highestIntensity = highestIntensity;
    return copy;
  }

  double meanRate() {
    return rateSum / observed;
  }

  /** NaN for a week without a count. */
  double weekRate() {
    return weekCases / weekExposure;
  }
}
