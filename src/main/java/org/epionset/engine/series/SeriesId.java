package org.epionset.engine.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epionset.BadInputException;

/** A region and an indicator. A feed with one indicator leaves it empty. */
public record SeriesId(String region, String indicator)
    implements Comparable<SeriesId>, Serializable {
  private static final Comparator<SeriesId> ORDER =
      Comparator.comparing(SeriesId::region).thenComparing(SeriesId::indicator);

  // Separates region and indicator in a key. No name may hold a control character.
  private static final char SEPARATOR = '\u001f';

  /**
   * Joins the parts of an indicator: its strata first, and then what is counted, as in "0-4 /
   * female / measles".
   */
  public static final String JOINT = " / ";

  /** Stands for every series, in settings and as the owner of a plan. */
  public static final SeriesId ALL = new SeriesId("", "");

  public static SeriesId of(String region) {
    return of(region, "");
  }

  public static SeriesId of(String region, String indicator) {
    if (region.isBlank()) {
      throw new BadInputException("the region is empty");
    }
    return new SeriesId(checked("region", region), checked("indicator", indicator));
  }

  public static SeriesId fromKey(String key) {
    int split = key.indexOf(SEPARATOR);
    return split < 0
        ? new SeriesId(key, "")
        : new SeriesId(key.substring(0, split), key.substring(split + 1));
  }

  /** The key in Flink's state and in Kafka. */
  public String key() {
    return indicator.isEmpty() ? region : region + SEPARATOR + indicator;
  }

  /**
   * Its indicator, and then what is left of it without its first part, its first two, and so on.
   */
  public List<String> indicators() {
    List<String> all = new ArrayList<>(List.of(indicator));
    for (int at = indicator.indexOf(JOINT); at >= 0; at = indicator.indexOf(JOINT, at + 1)) {
      all.add(indicator.substring(at + JOINT.length()));
    }
    return all;
  }

  public String label() {
    return indicator.isEmpty() ? region : region + " (" + indicator + ")";
  }

  @Override
  public int compareTo(SeriesId other) {
    return ORDER.compare(this, other);
  }

  private static String checked(String field, String name) {
    if (name.length() > Limits.NAME_LENGTH) {
      throw new BadInputException(
          "the "
              + field
              + " "
              + BadInputException.quote(name)
              + " is longer than the limit of "
              + Limits.NAME_LENGTH
              + " characters");
    }
    for (int i = 0; i < name.length(); ) {
      int point = name.codePointAt(i);
      if (Character.isISOControl(point)
          || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        throw new BadInputException(
            "the " + field + " " + BadInputException.quote(name) + " holds a control character");
      }
      i += Character.charCount(point);
    }
    return name;
  }
}
