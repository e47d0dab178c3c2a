package org.epionset.engine.watch.outbreak;

import java.util.List;
import java.util.Objects;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.jspecify.annotations.Nullable;

/**
 * What the outbreak watch remembers of one series. Days are epoch days, and name a period by its
 * last. The model counts in units of one case; all else is in the series' own values.
 */
public final class OutbreakState implements RunningState {
  private static final List<OutbreakPhase> PHASES =
      List.of(OutbreakPhase.LEARNING, OutbreakPhase.QUIET, OutbreakPhase.OUTBREAK);

  /** The period taken last. A count that the screen wrongly set aside is here as reported. */
  @Nullable Count last;

  OutbreakPhase phase = OutbreakPhase.LEARNING;

  /** Stands in where a period has no denominator. NaN until there has been one. */
  double lastDenominator = Double.NaN;

  /** Recent fractional values less whole ones. Above 0 the series is a rate. */
  int fractionalLead;

  // The last week's value, the smallest step between weeks, and the value of one case.
  double latest;
  double resolution;
  double unit = 1;

  /** The exposure of the cases that the present run of short or missing periods lacks. */
  double owed;

  // The last seven days and their usual shares, by epoch day modulo 7. Empty in a weekly series.
  double[] dailyReported = new double[0];
  double[] dailyCases = new double[0];
  double[] dailyExposures = new double[0];
  double[] weekdayShares = new double[0];

  // How many weeks have been learnt from, and when the last of them ended.
  int weeks;
  int judgedDay;

  /** The rates of the first weeks. Empty once the model has started. */
  double[] firstWeeks = new double[0];

  // The baseline as of modelDay: its coefficients, and the lower triangle of their covariance.
  int modelDay;
  double[] coefficients = new double[0];
  double[] covariance = new double[0];

  /** Bit k is set if the week k weeks before modelDay was more likely an outbreak than not. */
  long highWeeks;

  // The noise: its dispersion at the usual mean, its power, and the weeks on which they rest.
  double dispersion;
  double usualMean;
  double power;
  double lessons;

  // The weekly drift of the baseline's wander, and the last week's miss in standard deviations.
  double wanderDrift;
  double lastMiss;

  /** The statistic after the last whole week, or at the last OUTBREAK if that came later. */
  double statistic;

  // The last period's expected cases, and the dispersion and error of its week's quiet law.
  double expected = Double.NaN;
  double lawDispersion;
  double lawError;

  // The present stretch of high periods: its first day, reported cases and expected cases.
  int sinceDay;
  double stretchCases;
  double stretchExpected;

  /** The open outbreak's highest week for each unit of exposure, fading towards the later ones. */
  double peak;

  // The days of the last OUTBREAK, and of the last period that reached the stated count.
  int raisedDay;
  int statedDay = Integer.MIN_VALUE;

  /** Whether only the stated count raised the last OUTBREAK. */
  boolean stated;

  // Whether the last period raised an OUTBREAK as the only high one, raised one as a new surge, or
  // ended one by becoming the new level.
  boolean alone;
  boolean surge;
  boolean settled;

  /** Null until a period has come with the rest of its area. */
  @Nullable AreaState area;

  boolean isRate() {
    return fractionalLead > 0;
  }

  double expectedInArea() {
    return area == null ? Double.NaN : area.expected;
  }

  double stretchExpectedInArea() {
    return area == null ? Double.NaN : area.stretchExpected;
  }

  /** A value of the series in units of one case. */
  double inCases(double value) {
    return Math.min(QuietLaw.MOST_CASES, value / unit);
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public void pack(Packer fields) {
    fields.useFixedWidth();
    last = fields.of(last);
    phase = fields.of(phase, PHASES);
    lastDenominator = fields.of(lastDenominator);
    fractionalLead = fields.of(fractionalLead);
    latest = fields.of(latest);
    resolution = fields.of(resolution);
    unit = fields.of(unit);
    owed = fields.of(owed);
    dailyReported = fields.of(dailyReported);
    dailyCases = fields.of(dailyCases);
    dailyExposures = fields.of(dailyExposures);
    weekdayShares = fields.of(weekdayShares);
    weeks = fields.of(weeks);
    judgedDay = fields.of(judgedDay);
    firstWeeks = fields.of(firstWeeks);
    modelDay = fields.of(modelDay);
    coefficients = fields.of(coefficients);
    covariance = fields.of(covariance);
    highWeeks = fields.of(highWeeks);
    dispersion = fields.of(dispersion);
    usualMean = fields.of(usualMean);
    power = fields.of(power);
    lessons = fields.of(lessons);
    wanderDrift = fields.of(wanderDrift);
    lastMiss = fields.of(lastMiss);
    statistic = fields.of(statistic);
    expected = fields.of(expected);
    lawDispersion = fields.of(lawDispersion);
    lawError = fields.of(lawError);
    sinceDay = fields.of(sinceDay);
    stretchCases = fields.of(stretchCases);
    stretchExpected = fields.of(stretchExpected);
    peak = fields.of(peak);
    raisedDay = fields.of(raisedDay);
    statedDay = fields.of(statedDay);
    stated = fields.of(stated);
    alone = fields.of(alone);
    surge = fields.of(surge);
    settled = fields.of(settled);
    area =
        fields.of(area != null)
            ? Objects.requireNonNullElseGet(area, AreaState::new).packed(fields)
            : null;
  }
}
