package org.epionset.engine.series.screen;

import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.LevelStep;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * What the artefact screen remembers of one series. A period's weight is its denominator, or 1,
 * times its weekday's factor. Arrays by weekday have seven places for days, and one for weeks.
 */
public final class ScreenState implements RunningState {
  private static final LevelStep NO_STEP = new LevelStep(0, 0, 0);
  private static final Shortfall NO_SHORTFALL = Shortfall.after(new Forecast(0, 0, 0, 0, 0));

  // The last period that was taken, and its cases as they were reported. NaN where there are none.
  public int latestDay;
  public double latestCases = Double.NaN;

  /** The latest period that was not judged as reported, for whatever reason. */
  public @Nullable Period adjustedPeriod;

  public @Nullable Adjustment adjustment;

  /** The latest step in the level, until it is forgotten. */
  public @Nullable LevelStep step;

  // How many periods have been believed, and the epoch day that ended the last of them.
  public int believed;
  public int believedDay;

  // Fading sums of believed cases and weights, whose ratios are the present and the recent level.
  public double fastCases;
  public double fastWeight;
  public double slowCases;
  public double slowWeight;
  public double previousLevel;

  /** The mean level of the last year. */
  public double yearLevel;

  /** The lowest level of recent years; 0 where that is not known. */
  public double lowLevel;

  /** The squared coefficient of variation about the forecast, beyond Poisson's. */
  public double dispersion;

  /** Recent fractional values less whole ones. Above 0 the series is a rate. */
  public int fractionalLead;

  /** The smallest change that the series has made, which a rate has in place of one case. */
  public double resolution;

  // The last cases reported, believed or not; the same over their weight; and whether they leapt.
  public double reportedCases;
  public double reportedLevel;
  public boolean leapt;

  // By weekday: fading sums of the cases, and of those that an average day would have had.
  public double[] weekdayCases = new double[0];
  public double[] weekdayExpected = new double[0];

  // By weekday: the last two ordinary denominators, or 0.
  public double[] lastDenominators = new double[0];
  public double[] earlierDenominators = new double[0];

  /** The variance of the log of one denominator over the last. */
  public double denominatorVariance;

  /** How many periods running the denominator has been collapsed. */
  public int collapsedPeriods;

  public @Nullable Shortfall shortfall;

  // Of shortfalls in unbroken succession: those made up less those not, and the last one's length.
  public int habitLead;
  public int habitPeriods;

  // The logs of the last weeks' levels, oldest first, and the sums of the week under way.
  public double[] weekLevels = new double[0];
  public double weekCases;
  public double weekWeight;

  @Override
  public int version() {
    return 2;
  }

  @Override
  public void pack(Packer fields) {
    if (fields.version() >= 2) {
      fields.useFixedWidth();
    }
    adjustedPeriod = fields.of(adjustedPeriod);
    adjustment = fields.of(adjustment);
    step =
        fields.optional(
            step,
            NO_STEP,
            own ->
                new LevelStep(
                    fields.of(own.foundDay()),
                    fields.of(own.before()),
                    fields.of(own.factor()),
                    fields.version() < 2 ? Double.NaN : fields.of(own.rescale()),
                    fields.version() < 2 || fields.of(own.clear())));
    shortfall = fields.optional(shortfall, NO_SHORTFALL, run -> pack(run, fields));
    believed = fields.of(believed);
    believedDay = fields.of(believedDay);
    fastCases = fields.of(fastCases);
    fastWeight = fields.of(fastWeight);
    slowCases = fields.of(slowCases);
    slowWeight = fields.of(slowWeight);
    previousLevel = fields.of(previousLevel);
    yearLevel = fields.of(yearLevel);
    dispersion = fields.of(dispersion);
    fractionalLead = fields.of(fractionalLead);
    resolution = fields.of(resolution);
    reportedCases = fields.of(reportedCases);
    reportedLevel = fields.of(reportedLevel);
    leapt = fields.of(leapt);
    weekdayCases = fields.of(weekdayCases);
    weekdayExpected = fields.of(weekdayExpected);
    lastDenominators = fields.of(lastDenominators);
    earlierDenominators = fields.of(earlierDenominators);
    denominatorVariance = fields.of(denominatorVariance);
    collapsedPeriods = fields.of(collapsedPeriods);
    habitLead = fields.of(habitLead);
    habitPeriods = fields.of(habitPeriods);
    weekLevels = fields.of(weekLevels);
    weekCases = fields.of(weekCases);
    weekWeight = fields.of(weekWeight);
    if (fields.version() >= 2) {
      lowLevel = fields.of(lowLevel);
      latestDay = fields.of(latestDay);
      latestCases = fields.of(latestCases);
    }
  }

  private static Shortfall pack(Shortfall run, Packer fields) {
    Forecast from = run.forecast();
    return new Shortfall(
        new Forecast(
            fields.of(from.day()),
            fields.of(from.level()),
            fields.of(from.floor()),
            fields.of(from.growth()),
            fields.of(from.trendDays())),
        fields.of(run.periods()),
        fields.of(run.expected()),
        fields.of(run.least()),
        fields.of(run.reported()),
        fields.of(run.deep()),
        fields.of(run.outage()));
  }

  /** Seven for days, one for weeks, and none before the first count. */
  int periodsPerWeek() {
    return weekdayCases.length;
  }

  int weekday(int day) {
    return Math.floorMod(day, periodsPerWeek());
  }

  boolean isRate() {
    return fractionalLead > 0;
  }

  double oneCase() {
    return isRate() && resolution > 0 ? resolution : 1;
  }
}
