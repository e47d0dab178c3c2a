package org.epionset.engine.watch.season.score;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.engine.watch.season.score.Reference.Epidemic;
import org.epionset.engine.watch.season.score.SeasonScorecard.Score;
import org.epionset.engine.watch.season.score.SeasonScorecard.ScoredSeason;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** Measures alarms against the reference. */
record Scoring(int toleranceWeeks) {

  /** From the indices of the first alarm and the last end, each -1 where there is none. */
  Score judge(Season season, Epidemic reference, int alarmIndex, int endIndex) {
    Period alarm = alarmIndex < 0 ? null : season.period(alarmIndex);
    Period end = endIndex < 0 ? null : season.period(endIndex);
    double lag = weeks(reference.onset(), alarm);
    Verdict verdict;
    if (reference.onset() == null) {
      verdict = alarm == null ? Verdict.QUIET : Verdict.QUIET_SEASON_ALARM;
    } else if (alarm == null) {
      verdict = Verdict.MISSED;
    } else {
      verdict =
          Math.abs(lag) <= toleranceWeeks
              ? Verdict.ON_TIME
              : lag < 0 ? Verdict.EARLY : Verdict.LATE;
    }
    // The first week after the epidemic is the earliest that can show its end.
    return new Score(alarm, end, verdict, lag, weeks(reference.end(), end) - 1);
  }

  SeasonTally tally(List<ScoredSeason> seasons, Method method, boolean namesEnds) {
    Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
    List<Double> endLags = new ArrayList<>();
    for (ScoredSeason replay : seasons) {
      Score outcome = replay.outcomes().get(method);
      if (outcome != null) {
        verdicts.merge(outcome.verdict(), 1, Integer::sum);
        if (namesEnds && replay.end() != null) {
          endLags.add(outcome.endLagWeeks());
        }
      }
    }
    int quietSeasonAlarms = verdicts.getOrDefault(Verdict.QUIET_SEASON_ALARM, 0);
    return new SeasonTally(
        method,
        verdicts.getOrDefault(Verdict.ON_TIME, 0),
        verdicts.getOrDefault(Verdict.EARLY, 0),
        verdicts.getOrDefault(Verdict.LATE, 0),
        verdicts.getOrDefault(Verdict.MISSED, 0),
        endLags.size(),
        (int) endLags.stream().filter(lag -> Math.abs(lag) <= toleranceWeeks).count(),
        verdicts.getOrDefault(Verdict.QUIET, 0) + quietSeasonAlarms,
        quietSeasonAlarms);
  }

  private static double weeks(@Nullable Period from, @Nullable Period to) {
    return from == null || to == null
        ? Double.NaN
        : (to.lastEpochDay() - from.lastEpochDay()) / 7.0;
  }
}
