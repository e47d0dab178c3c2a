package org.epionset.engine.desk;

import java.time.Instant;
import java.time.LocalDate;
import org.epionset.BadInputException;
import org.epionset.engine.series.SeriesId;

/**
 * What a named person said of a signal. It is never changed; a later one adds to it.
 *
 * @param watch with the series and the opening day, it finds the signal again if that has lost its
 *     id
 * @param peakExcess the signal's at that time, by which it is seen to have grown worse
 */
public record Review(
    String id,
    String signal,
    SeriesId series,
    String watch,
    LocalDate opened,
    double peakExcess,
    String reviewer,
    Instant at,
    Action action,
    String comment) {
  public static final int LONGEST_COMMENT = 2000;

  /** What the reviewer did. The last three are verdicts. */
  public enum Action {
    TAKE_UP("Taken up"),
    COMMENT("Comment"),
    REAL("Real"),
    NOT_REAL("Not real"),
    DATA_ERROR("A data error");

    private final String words;

    Action(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    public boolean isVerdict() {
      return compareTo(REAL) >= 0;
    }
  }

  public Review {
    if (comment.length() > LONGEST_COMMENT) {
      throw new BadInputException(
          "comment is longer than the limit of " + LONGEST_COMMENT + " characters");
    } else if (comment
        .codePoints()
        .anyMatch(
            letter ->
                Character.getType(letter) == Character.SURROGATE
                    || (Character.isISOControl(letter) && letter != '\n' && letter != '\t'))) {
      throw new BadInputException("comment holds a control character");
    } else if (action == Action.COMMENT && comment.isBlank()) {
      throw new BadInputException("comment is empty");
    }
  }
}
