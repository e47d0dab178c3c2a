package org.epionset.edge.file;

import java.util.Locale;
import java.util.function.Consumer;

/** Tells the user how a file was understood. */
public record ReadingNotes(String file, Consumer<String> sink) {

  public void note(String text) {
    sink.accept(file + ": " + text);
  }

  public void warn(String text) {
    note("warning: " + text);
  }

  public static String count(long amount, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", amount, noun, amount == 1 ? "" : "s");
  }
}
