package org.epionset;

import java.util.Collection;
import java.util.stream.Collectors;

/** Input or usage that the user can mend. The message names the place and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LISTED = 12;
  private static final int QUOTED_LENGTH = 60;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with the file, line or field in front. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }

  /** A user's text as a message may show it: short, and without terminal control characters. */
  public static String quote(String text) {
    String head = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + head.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
  }

  /** The first few of a user's texts, each quoted. */
  public static String list(Collection<String> texts) {
    String head =
        texts.stream()
            .limit(LISTED)
            .map(BadInputException::quote)
            .collect(Collectors.joining(", "));
    return texts.size() > LISTED ? head + " and " + (texts.size() - LISTED) + " more" : head;
  }
}
