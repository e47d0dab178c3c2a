package org.epionset.engine.series.screen;

/** The constants of the artefact screen. Distances are in standard deviations of the noise. */
public record ScreenTuning(
    int learningWeeks,
    double fastMemory,
    double slowMemory,
    double yearMemory,
    double trendWeeks,
    double noiseGain,
    double rhythmMemory,
    double fewCases,
    double clearDistance,
    double outageDistance,
    double notableDistance,
    double spikeFold,
    double outageShare,
    double lowShare,
    int outageWeeks,
    int pauseWeeks,
    double collapseShare,
    double raisedDistance,
    int holidayWeeks,
    double smallestStep,
    double stepDistance,
    int weeksBeforeStep,
    int weeksAfterStep,
    int stepMemoryWeeks,
    int collapseMemoryWeeks) {

  public static final ScreenTuning DEFAULTS =
      new ScreenTuning(
          // learningWeeks: as many as the wave watch needs before it judges.
          6,
          // fastMemory: the present level is mostly the last week, so that it keeps up with a wave.
          0.4,
          // slowMemory: the level of the last month, against which the trend shows.
          0.75,
          // yearMemory: the mean of about a year, waves included.
          0.98,
          // trendWeeks: waves turn, so a trend is carried on for this many weeks' worth at most.
          3,
          // noiseGain: the noise remembers about eight months.
          0.03,
          // rhythmMemory: a weekday's share rests on about seven weeks, so one holiday moves it
          // little.
          0.85,
          // fewCases: one household. So many can appear anywhere, and are no ground for a ratio.
          3,
          // clearDistance: chance gives this about once in eighty years of weeks.
          3.5,
          // outageDistance: real counts fall away after a wave, and chance gives runs of lows, so
          // these need more.
          4.5,
          // notableDistance: the usual two standard deviations, for a sign that has other support.
          2,
          // spikeFold: influenza at its fastest triples in a week, and a slipped digit gives ten.
          4,
          // outageShare: no decline is as fast as the fastest rise, so a fall to a third is
          // suspect.
          1.0 / 3,
          // lowShare: a period that lacks three days of seven, or a third of its reporters, is
          // short.
          0.65,
          // outageWeeks: a collapse that has lasted longer than the summer holidays is real.
          6,
          // pauseWeeks: after a quarter without reports, the old level says nothing of the new.
          13,
          // collapseShare: about a half. An ordinary holiday takes up to two fifths of the visits.
          0.57,
          // raisedDistance: a share that a collapse raised by less than this misleads neither
          // watch.
          1.5,
          // holidayWeeks: Christmas and New Year touch three weeks at most.
          3,
          // smallestStep: a smaller change of level is within what the watches take for ordinary.
          1.4,
          // stepDistance: a step is sought in every week, and real levels drift, so it must be very
          // clear.
          7,
          // weeksBeforeStep: enough to know a level and its scatter.
          10,
          // weeksAfterStep: few waves stay flat for this long straight after their first week.
          7,
          // stepMemoryWeeks: after a year the fit has seen a season at the new level.
          52,
          // collapseMemoryWeeks: a fit of ten seasons needs five at a new scale before that is its
          // typical one.
          260);
}
