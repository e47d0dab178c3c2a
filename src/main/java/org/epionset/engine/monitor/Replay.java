package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.Assessment;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.wave.WavePhase;
import org.jspecify.annotations.Nullable;

/**
 * A series judged anew from the start of a quarter. Its cost depends on how far back that lies, and
 * not on the length of the series.
 */
final class Replay {
  private final SeriesContext context;
  private final Counting counting;
  private final Announcer announcer;
  private final SortedMap<Integer, Quarter> quarters = new TreeMap<>();
  private final List<Finding> findings = new ArrayList<>();
  // The periods that have an announcement, as they are now seen.
  private final Map<Announcement, @Nullable Assessment> seen = new HashMap<>();

  private Replay(SeriesContext context, Counting counting, Announcer announcer) {
    this.context = context;
    this.counting = counting;
    this.announcer = announcer;
  }

  /** Leaves the watches' states in the series, and emits nothing yet. */
  static Replay of(
      SeriesState state,
      Ledger ledger,
      SeriesContext context,
      Counting counting,
      Announcer announcer) {
    Replay replay = new Replay(context, counting, announcer);
    Watches watches = announcer.watches();
    int first = Math.max(ledger.firstQuarter(), Math.min(state.staleFrom, ledger.lastQuarter()));
    Watches.States start = replay.quarter(first).start;
    while ((start == null || replay.isInAWaveThatMayBePast(start, first))
        && first > ledger.firstQuarter()) {
      start = replay.quarter(--first).start;
    }
    Watches.States states = start == null ? watches.start() : start.copy();
    ReportingDelay delay = watches.plan().delay();
    int dayKnown = delay.isNone() ? 0 : ledger.dayKnown();
    for (int number = first; number <= ledger.lastQuarter(); number++) {
      Quarter quarter = replay.quarter(number);
      quarter.start = states.copy();
      replay.findings.addAll(
          watches.walk(
              states,
              delay.correct(ledger.counts(number), dayKnown),
              count -> replay.note(quarter, count, states)));
    }
    state.running = states;
    return replay;
  }

  /** Retractions come first, so that a consumer never holds two onsets of one epidemic. */
  void announce(int lastDay) {
    quarters.values().forEach(quarter -> announcer.retract(quarter, findings, seen::get));
    PastWaves.leaveOut(findings, announcer.watches().firstWaveDay(), lastDay, this::stands)
        .forEach(finding -> announcer.announce(quarterOf(finding), finding));
    quarters.forEach(context.quarters()::put);
  }

  /** Repeats the last word on every event of the quarters that were open at the given time. */
  void repeat(long requestedAt) {
    for (boolean standing : new boolean[] {false, true}) {
      for (Quarter quarter : quarters.values()) {
        for (Announcement told : quarter.announcements) {
          if (quarter.openedAt <= requestedAt && told.standing() == standing) {
            announcer.retell(told, standing ? findings : List.of(), seen.get(told));
          }
        }
      }
    }
  }

  /** Whether such a wave is announced depends on its end, so its RISE must be found again too. */
  private boolean isInAWaveThatMayBePast(Watches.States start, int quarter) {
    return start.wave().phase == WavePhase.RISING
        && counting.firstDayOf(quarter) <= announcer.watches().firstWaveDay() + 7L;
  }

  private boolean stands(Finding finding) {
    return quarterOf(finding).announcements.stream()
        .anyMatch(told -> told.standing() && told.names(finding));
  }

  private Quarter quarterOf(Finding finding) {
    return quarter(counting.quarterOf(finding.period()));
  }

  private Quarter quarter(int number) {
    return quarters.computeIfAbsent(number, unused -> Quarter.at(number, context));
  }

  private void note(Quarter quarter, Count count, Watches.States states) {
    for (Announcement told : quarter.announcements) {
      if (told.period().lastEpochDay() == count.period().lastEpochDay()) {
        Assessment assessment = announcer.watches().assess(states, told.kind());
        seen.put(
            told,
            assessment != null && assessment.count().period().equals(count.period())
                ? assessment
                : null);
      }
    }
  }
}
