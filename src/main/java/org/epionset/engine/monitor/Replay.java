package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.signal.Announcement;
import org.jspecify.annotations.Nullable;

/**
 * A series judged anew from the start of a quarter. Its cost depends on how far back that lies, and
 * not on the length of the series.
 *
 * @param states those after the last period
 */
record Replay(WatchStates states, Announcer.Findings findings) {
  /** Replaces the states at each quarter's start, and emits nothing. */
  static Replay from(int staleFrom, Ledger ledger, Counting counting, Announcer announcer) {
    Watches watches = announcer.watches();
    OpenQuarters quarters = announcer.quarters();
    int first = Math.max(ledger.firstQuarter(), Math.min(staleFrom, ledger.lastQuarter()));
    WatchStates stored = quarters.get(first).start();
    while (first > ledger.firstQuarter()
        && !canStartFrom(stored, counting.firstDayOf(first), announcer)) {
      stored = quarters.get(--first).start();
    }
    List<WatchType> restarted = new ArrayList<>(0);
    if (stored != null) {
      restarted.addAll(watches.changed(stored));
      restarted.addAll(announcer.retention().hasRetired() ? watches.lacking(stored) : List.of());
    }
    restarted.forEach(
        type -> announcer.retention().noteRestart(type, ledger.last().lastEpochDay()));
    WatchStates start = watches.completed(stored == null ? new WatchStates() : stored);
    quarters.edit(first).setStart(start);
    WatchStates states = watches.resumed(start);

    ReportingDelay delay = watches.plan().delay();
    int dayKnown = delay.isNone() ? 0 : ledger.dayKnown();
    List<Finding> found = new ArrayList<>();
    Map<Map.Entry<WatchType, Integer>, Assessment> seen = new HashMap<>();
    for (int number = first; number <= ledger.lastQuarter(); number++) {
      Quarter quarter = quarters.edit(number);
      if (number > first) {
        quarter.setStart(states);
      }
      found.addAll(
          watches.walk(
              states,
              delay.correct(ledger.counts(number), dayKnown),
              count -> {
                for (Announcement announced : quarter.announcements) {
                  Assessment last =
                      announced.day() == count.period().lastEpochDay()
                          ? watches.assess(states, announced.type())
                          : null;
                  if (last != null && last.count().period().equals(count.period())) {
                    seen.put(Map.entry(announced.type(), announced.day()), last);
                  }
                }
              }));
    }

    return new Replay(
        states,
        new Announcer.Findings(
            found,
            first,
            (int) counting.firstDayOf(first),
            ledger.last().lastEpochDay(),
            announced -> seen.get(Map.entry(announced.type(), announced.day())),
            restarted));
  }

  /**
   * Every watch needs its state there. And whether a signal from before a watch's first day is
   * announced depends on its end, so the replay must begin before such a signal opens.
   */
  private static boolean canStartFrom(@Nullable WatchStates start, long day, Announcer announcer) {
    return start != null
        && announcer.watches().lacking(start).isEmpty()
        && announcer.watches().plan().watches().stream()
            .noneMatch(
                planned ->
                    day <= announcer.retention().firstDayOf(planned) + 7L
                        && planned
                            .untyped()
                            .isInSignal(Objects.requireNonNull(start.of(planned.type()))));
  }
}
