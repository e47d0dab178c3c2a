package org.epionset;

import java.util.Locale;

/**
 * Refuses at once what cannot fit Java's heap, which would else end in minutes of garbage
 * collection.
 */
public final class Heap {
  public static final String REMEDY = "give Java more, as in JAVA_OPTS=-Xmx4g";

  private static final int MEGABYTE = 1 << 20;

  private Heap() {}

  /** The bytes are the least that the work needs, and the words say what the work is. */
  public static void require(long bytes, String work) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s would need over %,d MB of heap, and there are %,d; if the input is right, give"
                  + " Java more, as in JAVA_OPTS=-Xmx%dg",
              work,
              bytes / MEGABYTE,
              heap / MEGABYTE,
              2 * bytes / MEGABYTE / 1024 + 1));
    }
  }
}
