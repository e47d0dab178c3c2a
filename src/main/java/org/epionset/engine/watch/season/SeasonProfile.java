package org.epionset.engine.watch.season;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * In which weeks of the year past epidemics fell. Each year with an epidemic spreads a weight of 1
 * over its weeks, in proportion to their excess over that year's mean.
 */
public final class SeasonProfile {
  public static final SeasonProfile NONE = new SeasonProfile();

  private static final int WEEKS = 52;

  private final double[] weights = new double[WEEKS];
  // The number of those years in which each week lay above the mean.
  private final double[] raised = new double[WEEKS];
  private int years;
  private int epidemics;

  private SeasonProfile() {}

  /** From the years of 52 weeks that lead up to the day, which is the first of a week. */
  public static SeasonProfile of(SeriesCounts counts, int firstEpochDay, List<Integer> excluded) {
    SeasonProfile profile = new SeasonProfile();
    PeriodUnit unit = counts.unit();
    for (int back = 1; back <= SeasonTuning.PROFILE_YEARS; back++) {
      LocalDate start = LocalDate.ofEpochDay(firstEpochDay - 7L * WEEKS * back);
      Season year =
          new Season(
              start.plusDays(3).getYear(), unit, (int) start.toEpochDay(), 7 * WEEKS / unit.days());
      PastSeason past = excluded.contains(year.year()) ? null : PastSeason.ofYear(counts.in(year));
      if (past != null) {
        profile.add(past, unit.weeks(WeekSystem.ISO).numberOf(start.plusDays(3)) - 1);
      }
    }
    return profile;
  }

  /**
   * The sum of a group's profiles, or {@link #NONE} if its epidemics are few enough to be noise.
   */
  public static SeasonProfile pooled(List<SeasonProfile> all) {
    SeasonProfile pooled = new SeasonProfile();
    for (SeasonProfile each : all) {
      Arrays.setAll(pooled.weights, week -> pooled.weights[week] + each.weights[week]);
      Arrays.setAll(pooled.raised, week -> pooled.raised[week] + each.raised[week]);
      pooled.years += each.years;
      pooled.epidemics += each.epidemics;
    }
    return pooled.epidemics < SeasonTuning.FEWEST_EPIDEMIC_YEARS * pooled.years ? NONE : pooled;
  }

  /**
   * The usual season if the epidemics lie within it; else one of the same length around them; else
   * none. The group's profile counts as one more year of the series' own.
   */
  public @Nullable SeasonCalendar season(SeasonProfile group, SeasonCalendar usual) {
    if (group.epidemics == 0 && epidemics < 2) {
      return null;
    }
    SeasonProfile blend = new SeasonProfile();
    Arrays.setAll(
        blend.weights, week -> weights[week] + group.weights[week] / Math.max(1, group.epidemics));
    Arrays.setAll(
        blend.raised, week -> raised[week] + group.raised[week] / Math.max(1, group.epidemics));
    blend.epidemics = epidemics + Math.min(1, group.epidemics);
    if (!blend.misses(usual)) {
      return usual;
    }
    // Put the weeks on a circle. The direction of their weighted mean is the epidemics' centre, and
    // its length, from 0 to 1, is their concentration.
    double turn = 2 * Math.PI / WEEKS;
    double sines = blend.mean(week -> Math.sin(turn * week));
    double cosines = blend.mean(week -> Math.cos(turn * week));
    if (Math.hypot(sines, cosines) < SeasonTuning.LEAST_CONCENTRATION) {
      return null;
    }
    double centre = Math.atan2(sines, cosines) / turn + 1;
    int step = SeasonTuning.SEASON_START_STEP;
    int start = step * (int) Math.round((centre - SeasonTuning.CENTRE_WEEK) / step);
    int first = Math.floorMod(start - 1, WEEKS) + 1;
    SeasonCalendar found =
        usual.withWindow(first, (first + SeasonTuning.USUAL_SEASON_WEEKS - 2) % WEEKS + 1);
    return blend.misses(found) ? null : found;
  }

  /** Whether much of the epidemics lay outside the season, or most had begun when it opened. */
  public boolean misses(SeasonCalendar calendar) {
    return shareOutside(calendar) > 1 - SeasonTuning.SHARE_WITHIN_SEASON
        || 2 * raised[(calendar.firstWeek() - 1) % WEEKS] > epidemics;
  }

  /** The share of the past epidemics that lay outside the season, or NaN if there was none. */
  public double shareOutside(SeasonCalendar calendar) {
    int length =
        Math.floorMod(Math.min(calendar.lastWeek(), WEEKS) - calendar.firstWeek(), WEEKS) + 1;
    double inside =
        IntStream.range(0, length)
            .mapToDouble(i -> weights[(calendar.firstWeek() - 1 + i) % WEEKS])
            .sum();
    return 1 - inside / Arrays.stream(weights).sum();
  }

  public int years() {
    return years;
  }

  private void add(PastSeason year, int firstWeek) {
    years++;
    if (year.hadEpidemic()) {
      epidemics++;
      double[] rates = IntStream.range(0, WEEKS).mapToDouble(year::rate).toArray();
      double mean = Arrays.stream(rates).filter(Double::isFinite).average().orElseThrow();
      double[] excess = Arrays.stream(rates).map(rate -> rate > mean ? rate - mean : 0).toArray();
      double total = Arrays.stream(excess).sum();
      for (int week = 0; week < WEEKS; week++) {
        weights[(firstWeek + week) % WEEKS] += excess[week] / total;
        raised[(firstWeek + week) % WEEKS] += excess[week] > 0 ? 1 : 0;
      }
    }
  }

  /** The weighted mean of a function of the week, which counts from 0. */
  private double mean(IntToDoubleFunction value) {
    return IntStream.range(0, WEEKS)
            .mapToDouble(week -> weights[week] * value.applyAsDouble(week))
            .sum()
        / Arrays.stream(weights).sum();
  }
}
