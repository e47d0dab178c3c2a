package org.epionset.input;

import java.util.Locale;
import org.epionset.BadInputException;

/** The limits of a file, well above real use. */
final class FileLimits {
  static final int CELL = 65_536;
  static final int LINE = 1_000_000;
  static final int COLUMNS = 20_000;
  static final int DATES = 100_000;
  static final int SERIES = 200_000;
  static final int OBSERVATIONS = 20_000_000;
  static final int JSON_DEPTH = 20;
  static final int JSON_KEY = 1_000;
  static final int ARCHIVE_ENTRIES = 1_000;
  static final long MEGABYTE = 1_000_000;
  static final long FILE_BYTES = 4_000 * MEGABYTE;
  static final long WORKBOOK_BYTES = 500 * MEGABYTE;

  /** A workbook's strings and styles are held in memory; its sheets are streamed. */
  static final long WORKBOOK_HELD_BYTES = 100 * MEGABYTE;

  private static final int PACKING_RATIO = 200;
  private static final long FREE_UNPACKED_BYTES = 50 * MEGABYTE;

  private FileLimits() {}

  static void check(long amount, long limit, String what) {
    if (amount > limit) {
      throw passed(limit, what);
    }
  }

  static BadInputException passed(long limit, String what) {
    return new BadInputException(passes(limit, what));
  }

  static String passes(long limit, String what) {
    return String.format(Locale.ROOT, "passes the limit of %,d %s", limit, what);
  }

  static void checkUnpacked(long unpacked, long packed) {
    if (unpacked > FREE_UNPACKED_BYTES && unpacked / PACKING_RATIO > packed) {
      throw passed(PACKING_RATIO, "times its packed size when unpacked");
    }
  }
}
