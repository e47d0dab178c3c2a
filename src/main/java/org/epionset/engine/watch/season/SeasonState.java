package org.epionset.engine.watch.season;

import java.util.List;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.jspecify.annotations.Nullable;

/** All that the season watch remembers of a series. */
public final class SeasonState implements RunningState {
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

  private static final List<Stage> STAGES =
      List.of(Stage.BEFORE, Stage.BEGUN, Stage.DURING, Stage.ENDED, Stage.AFTER);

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

  @Override
  public int version() {
    return 1;
  }

  @Override
  public void pack(Packer fields) {
    last = fields.of(last);
    if (last == null) {
      return;
    }
    firstDay = fields.of(firstDay);
    planHash = fields.of(planHash);
    judged = fields.of(judged);
    stage = fields.of(stage, STAGES);
    furtherWave = fields.of(furtherWave);
    statistic = fields.of(statistic);
    chainState = fields.of(chainState);
    expected = fields.of(expected);
    scale = fields.of(scale);
    lastExposure = fields.of(lastExposure);
    rateSum = fields.of(rateSum);
    observed = fields.of(observed);
    weekCases = fields.of(weekCases);
    weekExposure = fields.of(weekExposure);
    endSteps = fields.of(endSteps);
    lowWeeksOwed = fields.of(lowWeeksOwed);
    intensity = fields.of(intensity);
    highestIntensity = fields.of(highestIntensity);
  }

  double meanRate() {
    return rateSum / observed;
  }

  /** NaN for a week without a count. */
  double weekRate() {
    return weekCases / weekExposure;
  }
}
