package org.epionset.file.dates;

import java.time.LocalDate;

/** A date as a file writes it, before the file as a whole says which period it means. */
public sealed interface WrittenDate {
  record Day(LocalDate date) implements WrittenDate {}

  /** Marked if a letter or word says that the number is a week and not a month. */
  record Week(int year, int number, boolean marked) implements WrittenDate {}
}
