package org.epionset.engine.watch.season;

import java.time.MonthDay;
import java.util.List;

/** Every constant of the season watch that is a judgement, with its reason. See docs/seasons.md. */
final class SeasonTuning {
  // --- Finding the epidemic of a past season ---
  // A week is epidemic above this share of the season's total, as in the Moving Epidemic Method.
  static final double EPIDEMIC_SHARE_OF_TOTAL = 0.028;
  // The length of the season, weeks 40 to 20, that this share is meant for.
  static final int USUAL_SEASON_WEEKS = 33;
  // A season with fewer cases has no shape to learn from.
  static final int FEWEST_SEASON_CASES = 20;
  // Every season has a highest run of weeks. An epidemic is this many times the other weeks.
  static final double SMALLEST_PAST_RISE = 1.25;
  // It also lies this many standard errors above them, which the best run of noise seldom does.
  static final double RISE_IN_STANDARD_ERRORS = 4.5;
  // Fewer weeks before an epidemic are too few to give the quiet level.
  static final int FEWEST_RUN_UP_WEEKS = 3;
  // An alarm is on time in these first weeks of an epidemic, so they give the epidemic level.
  static final int FIRST_EPIDEMIC_WEEKS = 3;

  // --- Weighing past seasons ---
  // The fit reads this many seasons, as MEM does. Older ones were reported in other ways.
  static final int MOST_SEASONS = 10;
  // Reporting drifts, so each season weighs this share of the next.
  static final double EARLIER_SEASON_WEIGHT = 0.8;
  // A past figure is held within this factor of the median, so that a pandemic cannot rule the fit.
  static final double FARTHEST_FROM_TYPICAL = 3;
  // A season below this share of the median season did not take place, as in 2020/21.
  static final double EMPTY_SEASON_SHARE = 1 / 20.0;

  // --- The laws before and during an epidemic ---
  // The least ratio of during to before. Closer laws cannot be told apart within a few weeks.
  static final double SMALLEST_LEVEL_RATIO = 1.5;
  // No real feed is steadier than 7% a week. A constant one would get an infinite size.
  static final double SMALLEST_DISPERSION = 0.005;
  // With a larger dispersion, no count would be evidence of an epidemic.
  static final double LARGEST_DISPERSION = 4;
  // The pool may raise a series' epidemic level, or lower its noise, by this factor at most.
  static final double LARGEST_POOL_PULL = 1.5;
  // Without this floor, one case on a weekday that has none on record would pass for an epidemic.
  static final double LOWEST_WEEKDAY_FACTOR = 0.02;
  // A fall of the denominator is made up by this factor at most. More is reporters dropping out.
  static final double LARGEST_DENOMINATOR_DIP = 1.25;
  // For the rule "uncertain": a calm or a busy baseline, as multiples of the fitted one.
  static final List<Double> BEFORE_CANDIDATES = List.of(0.9, 1.1);
  // For the same rule: a usual, a strong or a severe epidemic.
  static final List<Double> DURING_CANDIDATES = List.of(1.0, 1.5, 2.5);

  // --- When an epidemic starts, and how long it lasts ---
  // About one season in twenty has no epidemic.
  static final double NO_EPIDEMIC_CHANCE = 0.05;
  // This share of the onset's prior is flat, so that an epidemic out of season is caught.
  static final double FLAT_ONSET_SHARE = 0.35;
  // This share of the duration's prior is flat, to allow for a length unlike any before.
  static final double FLAT_DURATION_SHARE = 0.2;
  // A prior's least standard deviation, since a few seasons may agree by chance.
  static final double NARROWEST_PRIOR_WEEKS = 3;
  // The pool's usual onset counts as this many of a series' own onsets.
  static final double POOL_WEIGHT_IN_ONSETS = 4;

  // --- How a season's levels follow its opening ---
  // These first weeks show how the season is reported, and end before most epidemics begin.
  static final int OPENING_WEEKS = 10;
  // Openings differ by this much, in logarithms, with no change in reporting.
  static final double ORDINARY_OPENING_DEPARTURE = 0.15;
  // The levels go no lower, since a lower opening is more likely a season without an epidemic.
  static final double LOWEST_OPENING_FACTOR = 0.5;
  // They go no higher, since a higher opening is more likely an epidemic.
  static final double HIGHEST_OPENING_FACTOR = 4;
  // They rise by at most this factor a week, so that a season that opens epidemic alarms at once.
  static final double STEEPEST_WEEKLY_RISE = 1.5;

  // --- The end of an epidemic ---
  // The risk of announcing the end too early. It equals the onset's default alpha.
  static final double END_ALPHA = 0.05;
  // The chance that an epidemic outlasts its season.
  static final double NO_END_CHANCE = 0.05;
  // The chance that an epidemic week lies above the end level, and a later week below it.
  static final double RIGHT_SIDE_CHANCE = 0.9;
  // An end needs this many low weeks in a row, since one may be a gap in reporting.
  static final int LOW_WEEKS_TO_END = 2;
  // Epidemics fade, so a fall from this multiple of the end level needs one more low week.
  static final double ABRUPT_FALL = 2;
  // From a week with fewer cases, such a fall may be chance.
  static final double FEWEST_CASES_OF_ABRUPT_FALL = 30;
  // Reports fall between these two days whatever the epidemic does, so a low week proves nothing.
  static final MonthDay FIRST_HOLIDAY = MonthDay.of(12, 24);
  static final MonthDay LAST_HOLIDAY = MonthDay.of(1, 7);

  // --- Intensity ---
  // The thresholds are fitted to about this many of the highest past weeks, as in MEM.
  static final double INTENSITY_PEAK_WEEKS = 30;
  // The least deviation of their logarithms. Equal peaks would else give three equal thresholds.
  static final double SMALLEST_INTENSITY_SPREAD = 0.1;

  // --- Rounding a model to powers of a step, so that like series share a boundary ---
  // The boundary hardly depends on the size of the counts.
  static final double COUNT_STEP = 1.5;
  // It depends most on the ratio of the levels.
  static final double RATIO_STEP = 1.04;
  // A fitted variance is known no better than this.
  static final double SPREAD_STEP = 1.1;
  // Means above this multiple of the size count as one: Poisson noise no longer matters there.
  static final double LARGE_COUNT_IN_SIZES = 30;

  // --- Finding the season ---
  // Seasons move, as RSV's did, and five years are enough to show one.
  static final int PROFILE_YEARS = 5;
  // A season must hold this share of the past epidemics, which allows for one odd year in five.
  static final double SHARE_WITHIN_SEASON = 0.75;
  // Epidemics spread evenly over one season are about this concentrated; two waves a year are less.
  static final double LEAST_CONCENTRATION = 0.5;
  // A found season has its epidemics in this week, as weeks 40 to 20 have influenza's.
  static final int CENTRE_WEEK = 18;
  // Found seasons start on multiples of this week, so that like series share a pool and a boundary.
  static final int SEASON_START_STEP = 4;
  // With an epidemic in a smaller share of its years, a group's epidemics are put down to noise.
  static final double FEWEST_EPIDEMIC_YEARS = 0.1;

  private SeasonTuning() {}
}
