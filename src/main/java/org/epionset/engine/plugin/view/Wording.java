package org.epionset.engine.plugin.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.series.SeriesId;

/** Counts and names in sentences. With indicators a row is a series, and otherwise a region. */
public record Wording(String one, String many, Hierarchy places) {
  private static final int MOST_NAMED = 3;
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");

  public static Wording of(List<SeriesId> series, Hierarchy places) {
    return series.stream().allMatch(each -> each.indicator().isEmpty())
        ? new Wording("region", "regions", places)
        : new Wording("series", "series", places);
  }

  public String count(long number) {
    return number(number) + " " + (number == 1 ? one : many);
  }

  /** A few by name, and more by their number. */
  public String some(List<Curve> rows) {
    List<String> names = rows.stream().map(row -> places.label(row.series())).toList();
    int last = names.size() - 1;
    if (names.size() > MOST_NAMED) {
      return count(names.size());
    }
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** The sentence with the series' names in place of its ellipsis; nothing if there are none. */
  public List<String> about(List<Curve> rows, String sentence) {
    return rows.isEmpty() ? List.of() : List.of(sentence.replace("…", some(rows)));
  }

  /** Without case and accents, for a search. */
  public static String searchable(String name) {
    return ACCENT
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String decimal(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
