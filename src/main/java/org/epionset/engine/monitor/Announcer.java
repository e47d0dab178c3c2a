package org.epionset.engine.monitor;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Event;
import org.jspecify.annotations.Nullable;

/**
 * The one path from findings to events. It compares what the watches have found in a stretch of
 * periods with what was announced of them, and emits the difference.
 */
record Announcer(
    SeriesId series,
    Watches watches,
    Retention retention,
    OpenQuarters quarters,
    Consumer<Event> events) {
  /**
   * What the watches have found.
   *
   * @param firstQuarter the first that they have judged a period of
   * @param fromDay with untilDay, the epoch days that they have judged
   * @param seen gives the period of an announcement as it is now seen
   * @param restarted the watches that have just started anew, without the counts that are retired
   *     or by a new method
   */
  record Findings(
      List<Finding> all,
      int firstQuarter,
      int fromDay,
      int untilDay,
      Function<Announcement, @Nullable Assessment> seen,
      List<WatchType> restarted) {
    @Nullable Finding of(Announcement announced) {
      return all.stream().filter(announced::names).findAny().orElse(null);
    }
  }

  /** Retractions come first, so that a consumer never holds two openings of one episode. */
  void reconcile(Findings findings) {
    for (Announcement announced : within(findings)) {
      if (announced.standing() && !announced.kept() && watches.covers(announced)) {
        boolean found = findings.of(announced) != null;
        if (findings.restarted().contains(announced.type())) {
          // The watch that raised it knew more of the past than this one does, or judged otherwise.
          // So it stands until a count that it rests on is revised.
          if (!found || announced.day() < findings.untilDay() - 7 * Counting.QUARTER_WEEKS) {
            quarters.put(announced.asKept(true));
          }
        } else if (!found) {
          retract(announced, findings);
        }
      }
    }
    IdentityHashMap<Finding, UUID> signals = new IdentityHashMap<>();
    for (PlannedWatch planned : watches.plan().watches()) {
      new SignalMatcher(series, planned, quarters, retention)
          .match(findings.all(), findings.untilDay(), signals::put);
    }
    for (Finding finding : findings.all()) {
      UUID signal = signals.get(finding);
      if (signal != null) {
        announce(finding, signal, findings);
      }
    }
  }

  /**
   * Opens the kept signals that a revision of this epoch day bears on, so that the present watch
   * judges them. Returns whether there were any.
   */
  boolean reopen(int revisedDay, int firstQuarter, int lastDay) {
    boolean any = false;
    for (PlannedWatch planned : watches.plan().watches()) {
      if (retention.hasRestarted(planned.type()) && revisedDay <= retention.firstDayOf(planned)) {
        List<Announcement> own =
            quarters.between(firstQuarter, Integer.MIN_VALUE, lastDay).stream()
                .filter(each -> each.standing() && each.type().equals(planned.type()))
                .toList();
        int from = own.size();
        while (from > 0
            && (own.get(from - 1).day() >= revisedDay
                || own.get(from - 1).kind() != planned.type().closing())) {
          from--;
        }
        if (own.subList(from, own.size()).stream().anyMatch(Announcement::kept)) {
          own.subList(from, own.size()).forEach(each -> quarters.put(each.asKept(false)));
          retention.noteRestart(planned.type(), Math.min(revisedDay, own.get(from).day()) - 1);
          any = true;
        }
      }
    }
    quarters.store();
    return any;
  }

  /** Retracts every event from the start of a quarter to an epoch day. */
  void retractAll(int firstQuarter, int fromDay, int untilDay) {
    Findings none =
        new Findings(List.of(), firstQuarter, fromDay, untilDay, announced -> null, List.of());
    within(none).stream()
        .filter(Announcement::standing)
        .forEach(announced -> retract(announced, none));
  }

  /**
   * Emits the last word on each event again, retractions first. Quarters that were opened after the
   * request are left out, since their events are new to consumers anyway.
   */
  void repeat(Findings findings, long requestedAt) {
    within(findings).stream()
        .filter(announced -> quarters.of(announced).openedAt <= requestedAt)
        .sorted(Comparator.comparing(Announcement::standing))
        .forEach(announced -> emit(announced, findings));
  }

  private void announce(Finding finding, UUID signal, Findings findings) {
    int day = finding.period().lastEpochDay();
    Announcement last =
        quarters.between(day, day).stream()
            .filter(each -> each.names(finding))
            .findAny()
            .orElse(null);
    if (last != null && last.standing()) {
      if (last.kept() || signal.equals(last.signal())) {
        return;
      }
      // A revision has split or joined episodes, and this event now belongs to another.
      retract(last, findings);
    }
    Announcement announced =
        Announcement.of(finding, last == null ? 0 : last.revision() + 1, signal);
    quarters.put(announced);
    events.accept(new Event(series, announced, finding));
  }

  private void retract(Announcement announced, Findings findings) {
    quarters.put(announced.retracted());
    emit(announced.retracted(), findings);
  }

  private void emit(Announcement announced, Findings findings) {
    Finding found = announced.standing() ? findings.of(announced) : null;
    Assessment seen = findings.seen().apply(announced);
    events.accept(
        new Event(
            series,
            announced,
            found != null || seen == null
                ? found
                : new Finding(announced.kind(), seen, Double.NaN)));
  }

  /** What was announced of the judged periods. Any from a release without signals is given one. */
  private List<Announcement> within(Findings findings) {
    List<Announcement> named =
        quarters.between(findings.firstQuarter(), findings.fromDay(), findings.untilDay());
    for (int i = 0; i < named.size(); i++) {
      if (named.get(i).signal() == null) {
        named.set(i, named.get(i).inSignal(SignalMatcher.signalOf(series, named.get(i), quarters)));
        quarters.put(named.get(i));
      }
    }
    return named;
  }
}
