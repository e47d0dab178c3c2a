package org.epionset.edge.file.dates;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** A date as a file writes it, before the file as a whole says which period it means. */
public sealed interface WrittenDate {
  record Day(LocalDate date) implements WrittenDate {}

  /** Marked if a letter or word says that the number is a week and not a month. */
  record Week(int year, int number, boolean marked) implements WrittenDate {}

  /** Several days, both ends included. */
  record Range(LocalDate first, LocalDate last) implements WrittenDate {
    private static final int WORKING_DAYS = 5;

    long days() {
      return ChronoUnit.DAYS.between(first, last) + 1;
    }

    boolean isWeek() {
      return days() >= WORKING_DAYS && days() <= 7;
    }
  }
}
