package org.epionset.edge.file.dates;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;

/** The years to which a file gives a week 53, which not every calendar does. */
final class LongYears {
  private static final int EXTRA_WEEK = 53;

  private final SortedSet<Integer> years = new TreeSet<>();

  LongYears(List<WrittenDate.Week> weeks) {
    weeks.stream()
        .filter(week -> week.number() == EXTRA_WEEK)
        .forEach(week -> years.add(week.year()));
  }

  /**
   * The week's period. If neither week system has every week 53 of the file, it is refused here,
   * since the usual advice to use the other system would lead in a circle.
   */
  Period week(WeekSystem weeks, WrittenDate.Week week) {
    if (week.number() == EXTRA_WEEK
        && weeks.weeksIn(week.year()) < EXTRA_WEEK
        && Stream.of(WeekSystem.values()).noneMatch(system -> lacking(system).isEmpty())) {
      throw new BadInputException(
          ("the file has a week 53 that ISO weeks lack in %s, and one that MMWR weeks lack in %s,"
               + " so it numbers its weeks in a way of its own; give it a column of dates and name"
               + " that with --date, or add each such week to its neighbour")
              .formatted(lacking(WeekSystem.ISO), lacking(WeekSystem.MMWR)));
    }
    return weeks.week(week.year(), week.number());
  }

  private String lacking(WeekSystem weeks) {
    return years.stream()
        .filter(year -> weeks.weeksIn(year) < EXTRA_WEEK)
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }
}
