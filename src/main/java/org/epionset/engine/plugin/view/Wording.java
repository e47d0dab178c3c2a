package org.epionset.engine.plugin.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and lists in sentences. */
public final class Wording {
  private Wording() {}

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** As in "1 signal" and "1,200 signals". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 || noun.equals("series") ? "" : "s");
  }

  /** The first few of the names, and the number of the others. */
  public static String some(Collection<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining("; "))
        + (names.size() > most ? "; and " + number(names.size() - most) + " more" : "");
  }

  /** As in "2002, 2005 to 2009". */
  public static String years(Collection<Integer> years) {
    SortedSet<Integer> all = new TreeSet<>(years);
    List<String> runs = new ArrayList<>();
    for (int first : all) {
      if (!all.contains(first - 1)) {
        int last =
            IntStream.iterate(first, year -> year + 1)
                .filter(year -> !all.contains(year + 1))
                .findFirst()
                .orElseThrow();
        runs.add(first + (last == first ? "" : (last == first + 1 ? ", " : " to ") + last));
      }
    }
    return String.join(", ", runs);
  }

  public static String decimal(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
