package org.epionset.edge.file.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.format.RowSource;

/** Chooses the columns that name a region: by name where possible, else by content. */
record RegionColumns(RowSource table, Header header, RowFilter filter, DateColumns date, int asOf) {
  private static final int CANDIDATES = 8;

  /** The region columns. There are none in a file of one series, or if the user must choose. */
  List<Integer> among(List<Integer> free) throws IOException {
    List<Integer> candidates = byName(free);
    if (candidates.isEmpty()) {
      return byContent(free);
    }
    return candidates.size() == 1 ? candidates : finest(limited(candidates));
  }

  /** The region column of a line list, by name alone: by content, any trait could pass for one. */
  List<Integer> ofCases(List<Integer> free) {
    List<Integer> candidates =
        byName(free).stream().filter(i -> !header.holds(i, DateText::isDate)).toList();
    List<Integer> varying =
        candidates.stream()
            .filter(
                i ->
                    header.sample().stream()
                            .filter(row -> row.reach() > 1)
                            .map(row -> row.cell(i))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    if (varying.size() > 1) {
      throw new BadInputException(
          "cases may be counted by any of "
              + header.labels(varying)
              + "; choose with --region, or use --region none");
    }
    return varying.isEmpty() ? candidates.stream().limit(1).toList() : varying;
  }

  private List<Integer> byName(List<Integer> free) {
    List<Integer> named =
        free.stream()
            .filter(i -> Vocabulary.REGION.isIn(header.name(i)))
            .filter(i -> Vocabulary.REGION.is(header.name(i)) || isCode(i) || !header.isNumeric(i))
            .filter(i -> !header.name(i).matches("(?i).*(type|level)"))
            .toList();
    List<Integer> spelledOut =
        named.stream()
            .filter(
                i ->
                    header.name(i).equalsIgnoreCase("region")
                        || (!isCode(i) && !header.isNumeric(i)))
            .toList();
    return spelledOut.isEmpty() ? named : spelledOut;
  }

  private boolean isCode(int column) {
    return Vocabulary.CODE.isIn(header.name(column));
  }

  /**
   * Among nested places, as state and county, the column that tells all apart, or all that vary.
   */
  private List<Integer> finest(List<Integer> candidates) throws IOException {
    Set<List<String>> places = places(candidates);
    List<Integer> complete = new ArrayList<>();
    List<Integer> varying = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      Set<String> names = part(places, i);
      if (names.size() == places.size() && !names.contains("")) {
        complete.add(candidates.get(i));
      }
      if (names.size() > 1 || (names.size() == 1 && !names.contains("") && varying.isEmpty())) {
        varying.add(candidates.get(i));
      }
    }
    return complete.stream()
        .min(
            Comparator.comparing((Integer i) -> !Vocabulary.key(header.name(i)).endsWith("name"))
                .thenComparing(i -> Vocabulary.REGION.rank(header.name(i))))
        .map(List::of)
        .orElse(varying);
  }

  /** The one column of text that varies where dates repeat. Age groups are left to the user. */
  private List<Integer> byContent(List<Integer> free) throws IOException {
    List<Integer> ungrouped =
        free.stream().filter(i -> !Vocabulary.STRATUM.isIn(header.name(i))).toList();
    if (date.columns().isEmpty() && free.size() == 1) {
      return ungrouped;
    }
    List<Integer> texts =
        limited(
            ungrouped.stream()
                .filter(i -> !header.isNumeric(i) && !header.holds(i, DateText::isDate))
                .filter(
                    i -> !Vocabulary.key(header.name(i)).matches("season|saison|notes?|comments?"))
                .toList());
    if (texts.isEmpty()) {
      return texts;
    }
    Set<List<String>> places = places(texts);
    List<Integer> varying =
        IntStream.range(0, texts.size())
            .filter(i -> part(places, i).size() > 1)
            .mapToObj(texts::get)
            .toList();
    if (varying.isEmpty()) {
      return texts.size() == 1 ? texts : List.of();
    }
    return varying.size() == 1 && datesRepeat() ? varying : List.of();
  }

  private Set<List<String>> places(List<Integer> columns) throws IOException {
    Set<List<String>> places = new HashSet<>();
    table.scan(
        row -> {
          if (filter.accepts(row) && row.reach() > 1) {
            places.add(columns.stream().map(row::cell).toList());
          }
          return places.size() <= FileLimits.SERIES;
        });
    return places;
  }

  private boolean datesRepeat() throws IOException {
    Set<String> dates = new HashSet<>();
    boolean[] repeat = {false};
    table.scan(
        row -> {
          String release = asOf == Layout.NONE ? "" : " " + row.cell(asOf);
          repeat[0] =
              filter.accepts(row) && row.reach() > 1 && !dates.add(date.text(row, "") + release);
          return !repeat[0] && dates.size() <= FileLimits.DATES;
        });
    return repeat[0];
  }

  private static Set<String> part(Set<List<String>> places, int index) {
    Set<String> names = new HashSet<>();
    places.forEach(place -> names.add(place.get(index)));
    return names;
  }

  private static List<Integer> limited(List<Integer> columns) {
    return columns.subList(0, Math.min(CANDIDATES, columns.size()));
  }
}
