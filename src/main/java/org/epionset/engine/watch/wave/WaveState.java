package org.epionset.engine.watch.wave;

import java.util.List;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.jspecify.annotations.Nullable;

/**
 * What the wave watch remembers of one series. Levels are cases per unit of denominator, or cases a
 * week where there has never been one. Days are epoch days, and name a period by its last.
 */
public final class WaveState implements RunningState, Cloneable {
  private static final List<WavePhase> PHASES =
      List.of(WavePhase.LEARNING, WavePhase.QUIET, WavePhase.RISING, WavePhase.RECEDING);

  /** The period taken last, as it came. */
  public @Nullable Count last;

  /** Stands in where a period has no denominator. NaN until there has been one. */
  public double lastDenominator = Double.NaN;

  /** Recent fractional values less whole ones. Above 0 the series is a rate. */
  public int fractionalLead;

  /** The smallest step that the series has made, which a rate has in place of one case. */
  public double resolution;

  // The last seven days, by epoch day modulo 7. A weekly series leaves these empty.
  public double[] dailyCases = new double[0];
  public double[] dailyExposures = new double[0];
  public double[] dailyVariances = new double[0];
  public double[] dailyReported = new double[0];

  // The days since the last that had a count, and the cases that were set aside on them.
  public int gapDays;
  public double gapCases;

  // How many weeks have been judged, when the last of them ended, and the last two values.
  public int weeks;
  public int judgedDay;
  public double latest;
  public double previous;

  /** The moving average of the last few weeks. */
  public double level;

  /** The quiet level. It stands still during a wave. */
  public double baseline;

  /** The baseline after the last week that was not under half of it. */
  public double baselineBeforeDip;

  /** The highest value that two weeks running have reached, fading with time. */
  public double recentPeak;

  /** The variance of the log of a week's value. */
  public double noiseVariance;

  public WavePhase phase = WavePhase.LEARNING;

  /** The moving average of the innovations, in spreads: the state of the Markov pair. */
  public double rise;

  /** The Roberts statistic. It stands still during a wave. */
  public double roberts;

  // The log of the largest term in the statistic's sum, and the last week before its change.
  public double cusum;
  public int lastQuietDay;

  // The highest level of the present or last wave, and its highest single week.
  public double peakLevel;
  public double highest;
  public int highestDay;

  // The level and day of a wave's last clear advance. In a decline, the day of its last low.
  public double advanceLevel;
  public int advanceDay;

  /** Whether the present wave has proved to be a step in the level. */
  public boolean stepped;

  // The highest count that was reported since the RISE, and its last day. NaN where that is not
  // known.
  public double highestReported = Double.NaN;
  public int highestReportedDay;

  /** Of each of the last four weeks outside a wave, the lower of its value and the baseline. */
  public double[] recentBaselines = new double[0];

  /** The last day of the latest week that dropped suddenly. */
  public int dropDay = Integer.MIN_VALUE / 2;

  /** Whether it was read from version 1, whose watch judged otherwise. */
  public boolean earlierMethod;

  /** How many weeks have been judged without a gap, up to four. */
  public int weeksInARow;

  public Wander wander = new Wander();
  public RisePrior prior = new RisePrior();

  @Override
  public int version() {
    return 2;
  }

  @Override
  public boolean isOfEarlierMethod() {
    return earlierMethod;
  }

  @Override
  public void adoptMethod() {
    earlierMethod = false;
  }

  @Override
  public void pack(Packer fields) {
    if (fields.version() >= 2) {
      fields.useFixedWidth();
    }
    earlierMethod = fields.version() < 2 || fields.of(earlierMethod);
    last = fields.of(last);
    if (last == null) {
      return;
    }
    lastDenominator = fields.of(lastDenominator);
    fractionalLead = fields.of(fractionalLead);
    resolution = fields.of(resolution);
    dailyCases = fields.of(dailyCases);
    dailyExposures = fields.of(dailyExposures);
    dailyVariances = fields.of(dailyVariances);
    gapDays = fields.of(gapDays);
    gapCases = fields.of(gapCases);
    weeks = fields.of(weeks);
    judgedDay = fields.of(judgedDay);
    latest = fields.of(latest);
    previous = fields.of(previous);
    level = fields.of(level);
    baseline = fields.of(baseline);
    baselineBeforeDip = fields.of(baselineBeforeDip);
    recentPeak = fields.of(recentPeak);
    noiseVariance = fields.of(noiseVariance);
    phase = fields.of(phase, PHASES);
    rise = fields.of(rise);
    roberts = fields.of(roberts);
    cusum = fields.of(cusum);
    lastQuietDay = fields.of(lastQuietDay);
    peakLevel = fields.of(peakLevel);
    highest = fields.of(highest);
    highestDay = fields.of(highestDay);
    advanceLevel = fields.of(advanceLevel);
    advanceDay = fields.of(advanceDay);
    stepped = fields.of(stepped);
    if (fields.version() < 2) {
      dailyReported = dailyCases.clone();
      wander = Wander.from(this);
      return;
    }
    dailyReported = fields.of(dailyReported);
    highestReported = fields.of(highestReported);
    highestReportedDay = fields.of(highestReportedDay);
    recentBaselines = fields.of(recentBaselines);
    dropDay = fields.of(dropDay);
    weeksInARow = fields.of(weeksInARow);

    wander.pack(fields);
    prior.pack(fields);
  }

  public WaveState copy() {
    try {
      WaveState copy = (WaveState) clone();
      copy.dailyCases = dailyCases.clone();
      copy.dailyExposures = dailyExposures.clone();
      copy.dailyVariances = dailyVariances.clone();
      copy.dailyReported = dailyReported.clone();
      copy.recentBaselines = recentBaselines.clone();
      copy.wander = wander.copy();
      copy.prior = prior.copy();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
