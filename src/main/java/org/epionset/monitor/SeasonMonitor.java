package org.epionset.monitor;

import java.util.ArrayList;
import java.util.List;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonCounts.Change;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a season's standing events a pure function of its latest counts and its table. The next
 * period costs one step; anything else replays the season and emits the difference.
 */
final class SeasonMonitor {
  // A feed that never pauses is still judged after this many waits.
  private static final int MOST_WAITS = 10;

  private final boolean absentIsZero;
  private final long gapWait;
  private final Surroundings surroundings;

  SeasonMonitor(MonitorOptions options, Surroundings surroundings) {
    absentIsZero = options.absentIsZero();
    gapWait = options.gapWait().toMillis();
    this.surroundings = surroundings;
  }

  Change observe(SeasonState state, Observation observation, @Nullable NamedTable table, long now) {
    boolean next = state.counts.isNext(observation.period());
    Change change = state.counts.put(observation);
    if (change == Change.NONE) {
      return change;
    }
    SeriesId series = observation.series();
    if (!next || state.waiting()) {
      state.detector = SeasonState.UNJUDGED;
      state.judgeBy = Math.min(state.judgeBy, now + MOST_WAITS * gapWait);
      state.judgeAt = Math.min(state.judgeBy, now + gapWait);
    } else if (table == null || !state.judgedUnder(table) || state.counts.cumulative()) {
      // A running total that falls corrects earlier periods too.
      replay(series, state, table);
    } else if (state.counts.judgedAsReported()) {
      step(series, state, table, observation.cases(), observation.denominator());
    } else if (state.counts.finishedPeriods() > state.judged) {
      SeasonValues values = state.counts.values(absentIsZero);
      step(series, state, table, values.cases(state.judged), values.denominator(state.judged));
    }
    return change;
  }

  /** Judges the season anew. Without a table it cannot be judged, and its events stand. */
  void replay(SeriesId series, SeasonState state, @Nullable NamedTable table) {
    state.judgeAt = SeriesState.NEVER;
    state.judgeBy = SeriesState.NEVER;
    if (table == null) {
      state.detector = SeasonState.UNJUDGED;
      return;
    }
    List<Finding> findings = new ArrayList<>();
    SeasonValues values = state.counts.values(absentIsZero);
    state.tableHash = table.hash();
    state.detector = Detector.start(table.table());
    for (state.judged = 0; state.judged < values.size(); state.judged++) {
      state.lastCases = values.cases(state.judged);
      state.lastDenominator = values.denominator(state.judged);
      Detector.step(
          table.table(),
          state.detector,
          state.judged,
          state.lastCases,
          state.lastDenominator,
          findings::add);
    }
    for (int i = 0; i < state.announcements.size(); i++) {
      Announcement told = state.announcements.get(i);
      if (told.standing() && findings.stream().noneMatch(told::names)) {
        state.announcements.set(i, told.retracted());
        surroundings.emit(retold(series, state, told.retracted(), table));
      }
    }
    findings.forEach(finding -> announce(series, state, finding, table));
  }

  /** Repeats the last word on every event, retractions first. */
  void reannounce(SeriesId series, SeasonState state, @Nullable NamedTable table) {
    for (boolean standing : new boolean[] {false, true}) {
      for (Announcement told : state.announcements) {
        if (told.standing() == standing) {
          surroundings.emit(retold(series, state, told, table));
        }
      }
    }
  }

  private void step(
      SeriesId series, SeasonState state, NamedTable table, double cases, double denominator) {
    state.lastCases = cases;
    state.lastDenominator = denominator;
    Detector.step(
        table.table(),
        state.detector,
        state.judged++,
        cases,
        denominator,
        finding -> announce(series, state, finding, table));
  }

  private void announce(SeriesId series, SeasonState state, Finding finding, NamedTable table) {
    Announcement told = null;
    for (Announcement each : state.announcements) {
      told = each.names(finding) ? each : told;
    }
    if (told == null || !told.standing()) {
      Announcement announcement = Announcement.of(finding, told == null ? 0 : told.revision() + 1);
      state.announcements.remove(told);
      state.announcements.add(announcement);
      surroundings.emit(
          new Event(series, state.season(), announcement, finding.assessment(), table));
    }
  }

  /** An earlier announcement, with its period as the present counts and table see it. */
  private Event retold(
      SeriesId series, SeasonState state, Announcement told, @Nullable NamedTable table) {
    if (table == null) {
      return new Event(series, state.season(), told, null, null);
    }
    SeasonValues values = state.counts.values(absentIsZero);
    double[] detector = Detector.start(table.table());
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i <= told.index(); i++) {
      Detector.step(
          table.table(), detector, i, values.cases(i), values.denominator(i), findings::add);
    }
    int index = told.index();
    Assessment assessment =
        findings.stream()
            .filter(told::names)
            .map(Finding::assessment)
            .findAny()
            .orElseGet(
                () ->
                    Detector.assess(
                        table.table(),
                        detector,
                        index,
                        values.cases(index),
                        values.denominator(index)));
    return new Event(series, state.season(), told, assessment, table);
  }
}
