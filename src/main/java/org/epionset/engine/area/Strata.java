package org.epionset.engine.area;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * The groups that split each region's cases, such as age and sex. An indicator begins with one part
 * for each, as in "0-4 / female / measles".
 *
 * @param totals for each stratum, the value that stands for all its groups together
 */
public record Strata(List<String> totals) implements Serializable {
  public static final Strata NONE = new Strata(List.of());
  public static final String USUAL_TOTAL = "total";

  private static final Pattern JOINT = Pattern.compile(SeriesId.JOINT, Pattern.LITERAL);

  // A feed's own total must never be summed with the groups that it holds already.
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(grand )?tota+l[es]?|(all|both|any)([ _-]?(ages?|age["
              + " _-]?groups|sexes|genders|types|serotypes|races))?|overall|sum|(ins)?gesamt|summe|alle|tous(["
              + " _-]?[aâ]ges)?|tod[oa]s|tutti|0+\\+|итого|合計|合计|総数");

  /**
   * The same strata under the names that these series have for their totals, where they have any.
   */
  public Strata withTotalsOf(List<SeriesId> series) {
    List<String> named = new ArrayList<>(totals);
    for (SeriesId each : series) {
      List<String> parts = parts(each.indicator());
      for (int i = 0; i < Math.min(parts.size(), totals.size()); i++) {
        if (named.get(i).equals(USUAL_TOTAL) && TOTAL.matcher(parts.get(i)).matches()) {
          named.set(i, parts.get(i));
        }
      }
    }
    return new Strata(named);
  }

  /** Whether the indicator has a part for each stratum. */
  boolean splits(String indicator) {
    return !parts(indicator).isEmpty();
  }

  boolean isTotal(String indicator, int stratum) {
    List<String> parts = parts(indicator);
    return !parts.isEmpty() && parts.get(stratum).equals(totals.get(stratum));
  }

  /**
   * The indicator of the total that this one adds to in that stratum. Absent if it is a total there
   * itself.
   */
  @Nullable String parent(String indicator, int stratum) {
    List<String> parts = parts(indicator);
    if (parts.isEmpty() || !isGroup(parts.get(stratum), stratum)) {
      return null;
    }
    parts.set(stratum, totals.get(stratum));
    return String.join(SeriesId.JOINT, parts);
  }

  /** Whether the indicator lacks a part, or has one that is neither a group nor the total. */
  boolean leavesOut(String indicator) {
    return IntStream.range(0, totals.size())
        .anyMatch(stratum -> parent(indicator, stratum) == null && !isTotal(indicator, stratum));
  }

  private boolean isGroup(String part, int stratum) {
    return !part.isEmpty() && !part.equals(totals.get(stratum)) && !TOTAL.matcher(part).matches();
  }

  /** A part for each stratum, and then whatever is left. Empty if there are too few. */
  private List<String> parts(String indicator) {
    if (totals.isEmpty() || indicator.isEmpty()) {
      return List.of();
    }
    List<String> parts = Arrays.asList(JOINT.split(indicator, totals.size() + 1));
    return parts.size() < totals.size() ? List.of() : parts;
  }
}
