package org.epionset.edge.file;

import java.util.Locale;
import org.epionset.BadInputException;

/** The limits of a file, well above real use. */
public final class FileLimits {
  public static final int CELL = 65_536;
  public static final int LINE = 1_000_000;
  public static final int COLUMNS = 20_000;
  public static final int DATES = 100_000;
  public static final int SERIES = 200_000;
  public static final int OBSERVATIONS = 20_000_000;
  public static final int JSON_DEPTH = 20;
  public static final int JSON_KEY = 1_000;
  public static final int ARCHIVE_ENTRIES = 1_000;
  static final long MEGABYTE = 1_000_000;
  public static final long FILE_BYTES = 4_000 * MEGABYTE;
  public static final long WORKBOOK_BYTES = 500 * MEGABYTE;

  /** A workbook's strings and styles are held in memory; its sheets are streamed. */
  public static final long WORKBOOK_HELD_BYTES = 100 * MEGABYTE;

  /** What an xz dictionary or a Parquet page may take; xz -9 needs 68 MB. */
  public static final long UNPACKING_BYTES = 200 * MEGABYTE;

  private static final int PACKING_RATIO = 200;
  private static final long FREE_UNPACKED_BYTES = 50 * MEGABYTE;

  private FileLimits() {}

  public static void check(long amount, long limit, String what) {
    if (amount > limit) {
      throw passed(limit, what);
    }
  }

  public static BadInputException passed(long limit, String what) {
    return new BadInputException(passes(limit, what));
  }

  public static String passes(long limit, String what) {
    return String.format(Locale.ROOT, "passes the limit of %,d %s", limit, what);
  }

  public static void checkUnpacked(long unpacked, long packed) {
    if (unpacked > FREE_UNPACKED_BYTES && unpacked / PACKING_RATIO > packed) {
      throw passed(PACKING_RATIO, "times its packed size when unpacked");
    }
  }
}
