package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * One series' quarters during one piece of work. Each is read at most once, and stored if changed.
 */
final class OpenQuarters {
  private static final Comparator<Announcement> ORDER =
      Comparator.comparingInt(Announcement::day)
          .thenComparingInt(announced -> WatchTypes.KINDS.indexOf(announced.kind()));

  private final QuarterStore<Quarter> store;
  private final Counting counting;
  private final int first;
  private final long now;
  private final Map<Integer, Quarter> read = new HashMap<>();
  private final Set<Integer> changed = new TreeSet<>();

  /** No search goes back beyond the first quarter. */
  OpenQuarters(QuarterStore<Quarter> store, Counting counting, int first, long now) {
    this.store = store;
    this.counting = counting;
    this.first = first;
    this.now = now;
  }

  /** The stored quarter, or else a new one. */
  Quarter get(int number) {
    return read.computeIfAbsent(
        number,
        unused -> Objects.requireNonNullElseGet(store.get(number), () -> new Quarter(now, null)));
  }

  /** The same, for a change. */
  Quarter edit(int number) {
    changed.add(number);
    return get(number);
  }

  Quarter of(Announcement announced) {
    return get(counting.quarterOf(announced.period()));
  }

  void store() {
    changed.forEach(number -> store.put(number, get(number)));
  }

  /** Takes the place of the last word on the same event. */
  void put(Announcement announced) {
    List<Announcement> all = edit(counting.quarterOf(announced.period())).announcements;
    all.removeIf(announced::names);
    all.add(announced);
  }

  /** The last word on each event from one epoch day to another, in the order of the events. */
  List<Announcement> between(int fromDay, int untilDay) {
    return between(Math.max(first, quarterOf(fromDay - 1)), fromDay, untilDay);
  }

  /**
   * The same from a given quarter on. MMWR and ISO weeks end a day apart, so a day at the edge of a
   * quarter does not tell which quarter it belongs to.
   */
  List<Announcement> between(int firstQuarter, int fromDay, int untilDay) {
    List<Announcement> found = new ArrayList<>();
    for (int number = firstQuarter; number <= quarterOf(untilDay + 1); number++) {
      for (Announcement announced : get(number).announcements) {
        if (announced.day() >= fromDay && announced.day() <= untilDay) {
          found.add(announced);
        }
      }
    }
    found.sort(ORDER);
    return found;
  }

  /** The latest standing event of the same watch that comes before this one. */
  @Nullable Announcement before(Announcement later) {
    for (int number = counting.quarterOf(later.period()); number >= first; number--) {
      Optional<Announcement> found =
          get(number).announcements.stream()
              .filter(
                  each ->
                      each.standing()
                          && each.type().equals(later.type())
                          && ORDER.compare(each, later) < 0)
              .max(ORDER);
      if (found.isPresent()) {
        return found.get();
      }
    }
    return null;
  }

  private int quarterOf(int day) {
    return counting.quarterOf(new Period(PeriodUnit.DAY, day));
  }
}
