package org.epionset.engine.watch.wave;

import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/**
 * What the wave watch remembers of one series. Levels are cases per unit of denominator, or cases a
 * week where there has never been one. Days are epoch days, and name a period by its last.
 */
public final class WaveState {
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

  /** The level above the baseline, in spreads: the state of the Markov pair. */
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

  public WaveState copy() {
    WaveState copy = new WaveState();
    copy.last = last;
    copy.lastDenominator = lastDenominator;
    copy.fractionalLead = fractionalLead;
    copy.resolution = resolution;
    copy.dailyCases = dailyCases.clone();
    copy.dailyExposures = dailyExposures.clone();
    copy.dailyVariances = dailyVariances.clone();
    copy.gapDays = gapDays;
    copy.gapCases = gapCases;
    copy.weeks = weeks;
    copy.judgedDay = judgedDay;
    copy.latest = latest;
    copy.previous = previous;
    copy.level = level;
    copy.baseline = baseline;
    copy.baselineBeforeDip = baselineBeforeDip;
    copy.recentPeak = recentPeak;
    copy.noiseVariance = noiseVariance;
    copy.phase = phase;
    copy.rise = rise;
    copy.roberts = roberts;
    copy.cusum = cusum;
    copy.lastQuietDay = lastQuietDay;
    copy.peakLevel = peakLevel;
    copy.highest = highest;
    copy.highestDay = highestDay;
    copy.advanceLevel = advanceLevel;
    copy.advanceDay = advanceDay;
    copy.stepped = stepped;
    return copy;
  }
}
