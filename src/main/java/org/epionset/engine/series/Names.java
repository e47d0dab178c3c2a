package org.epionset.engine.series;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names as they are compared and searched for. */
public final class Names {
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
  // These letters do not fall apart into a plain one and an accent. The page's script has the same
  // list.
  private static final String LETTERS = "ßłøđðþæœı";
  private static final List<String> PLAIN =
      List.of("ss", "l", "o", "d", "d", "th", "ae", "oe", "i");

  private Names() {}

  /** A name's letters and digits, without case and accents. */
  public static String plain(String name) {
    String bare =
        NO_LETTER
            .matcher(Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
            .replaceAll("");
    for (int i = 0; i < LETTERS.length(); i++) {
      bare = bare.replace(LETTERS.substring(i, i + 1), PLAIN.get(i));
    }
    return bare;
  }

  /**
   * What a {@link #plain} search is looked for in: the name, and the name as it is spelt without
   * umlauts.
   */
  public static String searchable(String name) {
    String spelt =
        plain(
            name.toLowerCase(Locale.ROOT)
                .replace("ä", "ae")
                .replace("ö", "oe")
                .replace("ø", "oe")
                .replace("ü", "ue")
                .replace("å", "aa"));
    return spelt.equals(plain(name)) ? spelt : plain(name) + " " + spelt;
  }
}
