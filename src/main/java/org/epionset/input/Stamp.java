package org.epionset.input;

import java.time.LocalDate;

/** A date as a file writes it, before the file as a whole says which period it means. */
sealed interface Stamp {
  record Day(LocalDate date) implements Stamp {}

  /** Marked if a letter or word says that the number is a week and not a month. */
  record Week(int year, int number, boolean marked) implements Stamp {}
}
