package org.epionset.engine.watch.wave.score;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.engine.watch.wave.score.WaveScore.FalseRise;
import org.epionset.engine.watch.wave.score.WaveScore.ScoredWave;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * Measures episodes against one series' waves. A wave accounts for one alarm at most.
 *
 * @param firstWeek waves and alarms before it are not counted
 */
record WaveScoring(WeeklyCounts weeks, List<ReferenceWave> waves, int firstWeek) {
  // Whether an alarm in the last weeks leads to a wave is not known yet.
  private static final int UNDECIDED_WEEKS = 8;

  WaveScore judge(List<Episode> episodes) {
    List<Episode> unclaimed = new ArrayList<>(episodes);
    List<ScoredWave> scored = new ArrayList<>();
    for (ReferenceWave wave : waves) {
      if (wave.major()) {
        Episode alarm = claim(unclaimed, episode -> announces(episode, wave));
        if (wave.riseFrom() >= firstWeek) {
          scored.add(scored(wave, alarm, episodes));
        }
      }
    }
    for (ReferenceWave wave : waves) {
      if (!wave.major()) {
        claim(
            unclaimed,
            episode -> within(episode.rise(), wave.riseFrom(), wave.peak() + ReferenceWave.GRACE));
      }
    }
    return new WaveScore(
        scored,
        unclaimed.stream()
            .filter(this::counts)
            .map(episode -> new FalseRise(week(episode.rise()), fall(episode)))
            .toList(),
        (int) episodes.stream().filter(this::counts).count());
  }

  /** An early alarm announces the wave only if it still stands when the wave is half way up. */
  private static boolean announces(Episode episode, ReferenceWave wave) {
    return within(episode.rise(), wave.trough() - ReferenceWave.GRACE, wave.peak())
        && (episode.rise() >= wave.riseFrom() || episode.fall() > wave.riseUntil());
  }

  private ScoredWave scored(ReferenceWave wave, @Nullable Episode alarm, List<Episode> all) {
    Verdict verdict;
    if (alarm == null) {
      verdict = Verdict.MISSED;
    } else if (alarm.rise() < wave.riseFrom()) {
      verdict = Verdict.EARLY;
    } else {
      verdict = alarm.rise() <= wave.riseUntil() ? Verdict.ON_TIME : Verdict.LATE;
    }
    return new ScoredWave(
        week(wave.riseFrom()),
        week(wave.riseUntil()),
        week(wave.peak()),
        alarm == null ? null : week(alarm.rise()),
        alarm == null ? null : fall(alarm),
        verdict,
        all.stream().anyMatch(each -> within(each.fall(), wave.fallFrom(), wave.fallUntil())));
  }

  private static @Nullable Episode claim(List<Episode> unclaimed, Predicate<Episode> fits) {
    Episode first = unclaimed.stream().filter(fits).findFirst().orElse(null);
    unclaimed.remove(first);
    return first;
  }

  private boolean counts(Episode episode) {
    return episode.rise() >= firstWeek && episode.rise() < weeks.size() - UNDECIDED_WEEKS;
  }

  private @Nullable Period fall(Episode episode) {
    return episode.fall() == Episode.OPEN ? null : week(episode.fall());
  }

  private Period week(int index) {
    return weeks.first().plus(index);
  }

  private static boolean within(int week, int from, int until) {
    return week >= from && week <= until;
  }
}
