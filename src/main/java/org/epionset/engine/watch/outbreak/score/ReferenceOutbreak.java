package org.epionset.engine.watch.outbreak.score;

import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epionset.engine.plugin.score.Verdict;

/**
 * An outbreak that was planted or is known. Its weeks are indices into the series' weekly counts.
 *
 * @param onTimeFrom with onTimeUntil, the weeks in which a new alarm is on time
 * @param last the last week in which a new alarm is late
 */
record ReferenceOutbreak(int onset, int onTimeFrom, int onTimeUntil, int last) {
  /** The first week from onTimeFrom to the last that has a new alarm. */
  OptionalInt firstAlarm(IntPredicate alarms) {
    return IntStream.rangeClosed(onTimeFrom, last).filter(alarms).findFirst();
  }

  Verdict verdict(OptionalInt alarm) {
    return alarm.isEmpty()
        ? Verdict.MISSED
        : alarm.getAsInt() <= onTimeUntil ? Verdict.ON_TIME : Verdict.LATE;
  }

  boolean holds(int week) {
    return week >= onTimeFrom && week <= last;
  }
}
