package org.epionset.engine.evaluate;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.WatchType;

/**
 * How one kind of alarm fared in a replay, against hindsight: the events that stand at its end.
 *
 * @param daysLate for each of those, from the end of its period to the day on which an alarm for
 *     that episode first stood
 * @param moved alarms that were retracted and raised for another period on the same day
 * @param withdrawn alarms that were retracted with none in their place
 */
public record Timeliness(EventKind kind, List<Integer> daysLate, int moved, int withdrawn) {
  /** For the events that open one watch's signals. */
  public static Timeliness of(List<LiveReplay.Announced> log, WatchType type) {
    EventKind opens = type.opening();
    List<Integer> daysLate = new ArrayList<>();
    int moved = 0;
    int withdrawn = 0;
    for (List<LiveReplay.Announced> own :
        log.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.event().series(), TreeMap::new, Collectors.toList()))
            .values()) {
      List<LiveReplay.Announced> alarms = ofKind(own, opens);
      for (List<LiveReplay.Announced> release :
          alarms.stream().collect(Collectors.groupingBy(LiveReplay.Announced::asOf)).values()) {
        int unreplaced = 0;
        for (LiveReplay.Announced each : release) {
          if (!each.event().announcement().standing()) {
            unreplaced++;
          } else if (unreplaced > 0) {
            unreplaced--;
            moved++;
          }
        }
        withdrawn += unreplaced;
      }
      NavigableSet<Integer> ends = standing(ofKind(own, type.closing()));
      NavigableSet<Integer> starts = standing(alarms);
      for (int day : starts) {
        // The same episode is any period after the last one's end, or its start if it had none.
        int after =
            Math.max(
                Objects.requireNonNullElse(ends.lower(day), Integer.MIN_VALUE),
                Objects.requireNonNullElse(starts.lower(day), Integer.MIN_VALUE));
        daysLate.add(
            firstStood(
                    alarms,
                    after,
                    Objects.requireNonNullElse(ends.ceiling(day), Integer.MAX_VALUE),
                    day)
                - day);
      }
    }
    return new Timeliness(opens, daysLate.stream().sorted().toList(), moved, withdrawn);
  }

  /**
   * The day from which an alarm for those periods stood without a break until the final one came.
   */
  private static int firstStood(
      List<LiveReplay.Announced> alarms, int after, int until, int finalDay) {
    Set<Integer> standing = new HashSet<>();
    Instant since = Instant.MIN;
    Instant emptiedAt = Instant.MIN;
    Instant result = Instant.MIN;
    for (LiveReplay.Announced each : alarms) {
      int day = dayOf(each);
      if (day <= after || day > until) {
        continue;
      }
      if (each.event().announcement().standing()) {
        since = standing.isEmpty() && !each.asOf().equals(emptiedAt) ? each.asOf() : since;
        standing.add(day);
        result = day == finalDay ? since : result;
      } else if (standing.remove(day)) {
        emptiedAt = each.asOf();
      }
    }
    return (int) LocalDate.ofInstant(result, ZoneOffset.UTC).toEpochDay();
  }

  private static List<LiveReplay.Announced> ofKind(List<LiveReplay.Announced> log, EventKind kind) {
    return log.stream().filter(each -> each.event().announcement().kind() == kind).toList();
  }

  private static NavigableSet<Integer> standing(List<LiveReplay.Announced> log) {
    NavigableSet<Integer> days = new TreeSet<>();
    for (LiveReplay.Announced each : log) {
      if (each.event().announcement().standing()) {
        days.add(dayOf(each));
      } else {
        days.remove(dayOf(each));
      }
    }
    return days;
  }

  private static int dayOf(LiveReplay.Announced each) {
    return each.event().announcement().period().lastEpochDay();
  }
}
