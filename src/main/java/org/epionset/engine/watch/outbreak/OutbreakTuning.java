package org.epionset.engine.watch.outbreak;

/**
 * The constants of the outbreak watch. A score is a week's count as a standard normal deviate.
 * Drifts and spreads are standard deviations of the log of the mean.
 */
public record OutbreakTuning(
    double effect,
    double persistence,
    double quietSpread,
    double evenOdds,
    double leastWeight,
    double endShare,
    double surgeFold,
    int learningWeeks,
    int longestWeeks,
    int memoryWeeks,
    double levelDrift,
    double seasonSpread,
    double wanderMemory,
    double mostWander,
    double relationSeasonSpread,
    double trustSpread,
    double areaMargin,
    double discordLimit,
    double restFall) {

  public static final OutbreakTuning DEFAULTS =
      new OutbreakTuning(
          // effect: the score of an outbreak week. Two such weeks are about the least that can be
          // told from chance, and larger outbreaks need no help.
          2.2,
          // persistence: the chance that an outbreak goes on for another week, which gives a mean
          // of about seven weeks.
          0.85,
          // quietSpread: scores come from an estimated law, and in skewed series their upper tail
          // is as long as that of a normal law with this standard deviation.
          1.05,
          // evenOdds: with an outbreak in about four years, this statistic makes one as likely as
          // not.
          200,
          // leastWeight: all the weeks of the longest outbreak teach the baseline about as much as
          // one quiet week.
          0.04,
          // endShare: two ordinary weeks take the statistic from the boundary to under this share
          // of it, and so does one that is clearly below the baseline.
          0.03,
          // surgeFold: a surge is at least twice the outbreak's recent peak.
          2,
          // learningWeeks: the fewest that give a level and a scatter when the highest is left out.
          8,
          // longestWeeks: an excess that has lasted for half a year is the new level.
          26,
          // memoryWeeks: the dispersion rests on up to four years, since its error costs power.
          200,
          // levelDrift: in a week. Testing and reporting move a level by about 15% in a year.
          0.02,
          // seasonSpread: before a season is seen, its peak may well be three times its trough.
          0.6,
          // wanderMemory: an early season or a busy spell fades in about ten weeks.
          0.9,
          // mostWander: the wander's drift in a week. A baseline that could move faster would keep
          // up with an outbreak that doubles in three weeks.
          0.15,
          // relationSeasonSpread: the area brings the season, so a tenth of seasonSpread is left.
          0.06,
          // trustSpread: the relation's weight starts at 1, and a half is two such deviations off.
          0.25,
          // areaMargin: where the area expects less, it adds at most one standard deviation to a
          // score, so a count that is usual by its own history never alarms.
          1,
          // discordLimit: a likelihood ratio of 20, the usual mark of strong evidence, in logs.
          3,
          // restFall: the usual two standard deviations. A deeper fall of the rest counts as the
          // rest's alone until the series is seen to follow.
          2);
}
