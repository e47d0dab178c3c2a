package org.epionset.engine.watch.season;

import java.time.MonthDay;
import java.util.List;

/** Every constant of the season watch that is a judgement, with its reason. */
record SeasonTuning(
    Hindsight hindsight,
    History history,
    Laws laws,
    Priors timing,
    FirstWeeks opening,
    End end,
    Grading grading,
    Sharing sharing,
    Search search) {
  static final SeasonTuning TUNING =
      new SeasonTuning(
          new Hindsight(
              // A week is epidemic above this share of the season's total, the criterion of MEM.
              /* shareOfTotal= */ 0.028,
              // The length of season, weeks 40 to 20, that this share is meant for.
              /* usualWeeks= */ 33,
              // A season with fewer cases has no shape to learn from.
              /* fewestCases= */ 20,
              // Any season has a highest run; an epidemic lies this far above the other weeks.
              /* smallestRise= */ 1.25,
              // It also lies so many standard errors above them, which the best run of noise seldom
              // does.
              /* noiseErrors= */ 4.5,
              // Fewer weeks give no level.
              /* fewestRunUpWeeks= */ 3,
              // An alarm is on time in these weeks, so they are the ones to detect.
              /* firstEpidemicWeeks= */ 3),
          new History(
              // As in MEM; older seasons were reported in other ways.
              /* mostSeasons= */ 10,
              // Reporting drifts, so recent seasons weigh more.
              /* weightASeasonEarlier= */ 0.8,
              // A pandemic counts as this many usual seasons at most.
              /* farthestFromTypical= */ 3,
              // A season this far below the middle one did not take place, as in 2020/21.
              /* emptyBelow= */ 1 / 20.0),
          new Laws(
              // Laws any closer cannot be told apart within a few weeks.
              /* smallestRise= */ 1.5,
              // No real feed is steadier than 7% a week, however large its counts.
              /* smallestDispersion= */ 0.005,
              // Beyond this no count would be evidence.
              /* largestDispersion= */ 4,
              // How far the pool may raise a series' epidemic level, or lower its noise.
              /* farthestUp= */ 1.5,
              // A weekday with no cases on record must still be able to have one.
              /* lowestWeekday= */ 0.02,
              // A deeper fall of the denominator is reporters dropping out, with their cases.
              /* largestSteadying= */ 1.25,
              // For the rule uncertain: a calm or a busy baseline.
              /* beforeCandidates= */ List.of(0.9, 1.1),
              // For the same rule: a usual, a strong or a severe epidemic.
              /* duringCandidates= */ List.of(1.0, 1.5, 2.5)),
          new Priors(
              // About one season in twenty has no epidemic.
              /* noEpidemic= */ 0.05,
              // This share of the prior is flat, so that an epidemic out of season is caught.
              /* offSeasonShare= */ 0.35,
              // The same for a length unlike any before.
              /* oddDurationShare= */ 0.2,
              // A few seasons that agree by chance must not make the prior sharp.
              /* narrowestWeeks= */ 3,
              // A series' own onsets outweigh the pool's once it has more than these.
              /* poolWeightInOnsets= */ 4),
          new FirstWeeks(
              // They show how the season is reported, and end before most epidemics begin.
              /* weeks= */ 10,
              // Openings differ this much, in logarithms, with no change in reporting.
              /* ordinaryDeparture= */ 0.15,
              // A lower opening is more likely a season without an epidemic.
              /* lowestFactor= */ 0.5,
              // A higher one is more likely an epidemic.
              /* highestFactor= */ 4,
              // Levels follow no faster, so that a season that opens epidemic alarms at once.
              /* steepestWeeklyRise= */ 1.5),
          new End(
              // The risk of an early end, as for the onset by default.
              /* alpha= */ 0.05,
              // The chance that an epidemic outlasts its season.
              /* noEnd= */ 0.05,
              // Nine weeks in ten lie on the side of the level that their phase says.
              /* signRight= */ 0.9,
              // One low week may be a gap in reporting.
              /* lowWeeks= */ 2,
              // Epidemics fade. A fall from this multiple of the level needs one low week more.
              /* abruptFall= */ 2,
              // With fewer cases such a fall is chance.
              /* casesToTellAbrupt= */ 30,
              // Reports fall at the turn of the year, whatever the epidemic does.
              /* firstHoliday= */ MonthDay.of(12, 24),
              // They are back after the first week of January.
              /* lastHoliday= */ MonthDay.of(1, 7)),
          new Grading(
              // MEM takes about so many of the highest past weeks.
              /* peakWeeks= */ 30,
              // Identical past epidemics must still leave room between the levels.
              /* smallestSpread= */ 0.1),
          new Sharing(
              // The boundary hardly depends on the size of the counts.
              /* countStep= */ 1.5,
              // It depends most on the ratio of the levels.
              /* ratioStep= */ 1.04,
              // A variance is known no better than this.
              /* spreadStep= */ 1.1,
              // From this many times the size, Poisson noise is a thirtieth of the variance.
              /* largeCount= */ 30),
          new Search(
              // Seasons move, as RSV's did, and five years are enough to show one.
              /* years= */ 5,
              // A season holds this share of the past epidemics, which allows for one odd year in
              // five.
              /* shareWithin= */ 0.75,
              // Epidemics spread evenly over a whole season reach about this; two waves a year do
              // not.
              /* concentration= */ 0.5,
              // Influenza's epidemics centre on this week of weeks 40 to 20, after a quiet opening.
              /* centreWeek= */ 18,
              // Found seasons start every so many weeks, so that like series share a pool and a
              // boundary.
              /* stepWeeks= */ 4,
              // With an epidemic in fewer of its years, a group has no season to lend.
              /* fewestEpidemicYears= */ 0.1));

  /** Finding the epidemic of a past season. */
  record Hindsight(
      double shareOfTotal,
      int usualWeeks,
      int fewestCases,
      double smallestRise,
      double noiseErrors,
      int fewestRunUpWeeks,
      int firstEpidemicWeeks) {}

  /** Weighing past seasons. */
  record History(
      int mostSeasons,
      double weightASeasonEarlier,
      double farthestFromTypical,
      double emptyBelow) {}

  /** The laws before and during an epidemic. */
  record Laws(
      double smallestRise,
      double smallestDispersion,
      double largestDispersion,
      double farthestUp,
      double lowestWeekday,
      double largestSteadying,
      List<Double> beforeCandidates,
      List<Double> duringCandidates) {}

  /** When an epidemic starts, and how long it lasts. */
  record Priors(
      double noEpidemic,
      double offSeasonShare,
      double oddDurationShare,
      double narrowestWeeks,
      double poolWeightInOnsets) {}

  /** How a season's levels follow its first weeks. */
  record FirstWeeks(
      int weeks,
      double ordinaryDeparture,
      double lowestFactor,
      double highestFactor,
      double steepestWeeklyRise) {}

  /** The end of an epidemic. */
  record End(
      double alpha,
      double noEnd,
      double signRight,
      int lowWeeks,
      double abruptFall,
      double casesToTellAbrupt,
      MonthDay firstHoliday,
      MonthDay lastHoliday) {}

  /** Finding the season. */
  record Search(
      int years,
      double shareWithin,
      double concentration,
      int centreWeek,
      int stepWeeks,
      double fewestEpidemicYears) {}

  /** Intensity. */
  record Grading(double peakWeeks, double smallestSpread) {}

  /** Rounding a model, so that like series share a boundary. */
  record Sharing(double countStep, double ratioStep, double spreadStep, double largeCount) {}
}
