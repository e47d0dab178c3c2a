package org.epionset.edge.file;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.epionset.BadInputException;

/** Tells the user how a file was understood. */
public record ReadingNotes(String file, Consumer<String> sink) {
  private static final int LISTED = 12;

  public void note(String text) {
    sink.accept(file + ": " + text);
  }

  public void warn(String text) {
    note("warning: " + text);
  }

  public static String list(Collection<String> texts) {
    String head =
        texts.stream()
            .limit(LISTED)
            .map(BadInputException::quote)
            .collect(Collectors.joining(", "));
    return texts.size() > LISTED ? head + " and " + (texts.size() - LISTED) + " more" : head;
  }

  public static String count(long amount, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", amount, noun, amount == 1 ? "" : "s");
  }
}
