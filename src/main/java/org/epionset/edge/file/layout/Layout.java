package org.epionset.edge.file.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DateMeaning;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateHints;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.format.Row;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Where the figures of a table stand, and what names and dates them.
 *
 * @param parents the areas that the region lies in, the nearest first
 * @param weekNumbers stand beside the dates, and are only checked
 * @param denominator a column, or NONE
 * @param indicator a column, or NONE
 * @param asOf the column that says when a row became known, or NONE
 */
public record Layout(
    Header header,
    KnownLayout publisher,
    RowFilter filter,
    List<Integer> region,
    List<Integer> parents,
    DateColumns date,
    @Nullable DateColumns weekNumbers,
    List<Measure> measures,
    int denominator,
    int indicator,
    List<Integer> strata,
    int asOf) {
  public static final int NONE = -1;
  private static final String ONLY_REGION = "all";

  /**
   * One figure in each row.
   *
   * @param columns are added up; none where each row is one case
   * @param name the series that the column's name gives, if it does
   * @param date the date, year or week that the column's name gives, if it does
   */
  public record Measure(List<Integer> columns, String name, String date) {}

  public SeriesId series(Row row, Measure measure) {
    String kind = indicator == NONE ? "" : row.cell(indicator);
    if (!strata.isEmpty()) {
      // The joint within a group's name would pass for the start of the next part.
      String groups =
          strata.stream()
              .map(column -> row.cell(column).replace(SeriesId.JOINT, "/"))
              .collect(Collectors.joining(SeriesId.JOINT));
      kind = kind.isEmpty() ? groups : groups + SeriesId.JOINT + kind;
    }
    if (region.isEmpty()) {
      return SeriesId.of(measure.name().isEmpty() ? ONLY_REGION : measure.name(), kind);
    }
    if (!measure.name().isEmpty()) {
      kind = kind.isEmpty() ? measure.name() : kind + SeriesId.JOINT + measure.name();
    }
    String name = regionOf(row);
    // A row that names only an area is that area's own.
    return SeriesId.of(
        name.isEmpty() ? parentsOf(row).stream().findFirst().orElse("") : name, kind);
  }

  public String regionOf(Row row) {
    return region.size() == 1
        ? row.cell(region.get(0))
        : String.join(SeriesId.JOINT, filled(row, region));
  }

  /** The nearest first. */
  public List<String> parentsOf(Row row) {
    return filled(row, parents);
  }

  private static List<String> filled(Row row, List<Integer> columns) {
    return columns.stream().map(row::cell).filter(part -> !part.isEmpty()).toList();
  }

  /**
   * The column with the code of the region's own column, as area_code beside area_name, or NONE.
   */
  public int regionCode() {
    UnaryOperator<String> stem =
        name -> Vocabulary.key(name).replaceFirst("(name|code|id|cd|nm)$", "");
    Set<Integer> used = usedColumns();
    return region.size() != 1
        ? NONE
        : header
            .columns(
                i ->
                    !used.contains(i)
                        && Vocabulary.CODE.isIn(header.name(i))
                        && (Vocabulary.key(header.name(i)).equals("code")
                            || stem.apply(header.name(i))
                                .equals(stem.apply(header.name(region.get(0))))))
            .stream()
            .findFirst()
            .orElse(NONE);
  }

  /** For each column that has one, the column of its flag, as "Current week, flag". */
  public Map<Integer, Integer> flags() {
    List<String> keys = header.names().stream().map(Vocabulary::key).toList();
    return header
        .columns(
            i ->
                keys.get(i).endsWith("flag")
                    && keys.contains(keys.get(i).replaceFirst("flag$", "")))
        .stream()
        .collect(
            Collectors.toMap(
                i -> keys.indexOf(keys.get(i).replaceFirst("flag$", "")),
                i -> i,
                (first, later) -> first));
  }

  /** Where the date is a period's first or last day, the column with the other end, or NONE. */
  int otherBound() {
    DateMeaning meaning = date.columns().size() == 1 ? date.hints().meaning() : null;
    return meaning == null
        ? NONE
        : header
            .columns(
                i ->
                    i != asOf
                        && DateHints.ofName(header.name(i)).meaning()
                            == (meaning == DateMeaning.START ? DateMeaning.END : DateMeaning.START)
                        && !Vocabulary.SEASON.isIn(header.name(i))
                        && header.holds(i, DateText::isDate)
                        && header.values(i).stream().distinct().count()
                            == header.values(date.columns().get(0)).stream().distinct().count())
            .stream()
            .findFirst()
            .orElse(NONE);
  }

  public boolean hasDatesAcross() {
    return !measures.get(0).date().isEmpty();
  }

  /** Whether weeks are crossed with seasons or years, so that some of them may not exist. */
  public boolean isGrid() {
    return date.seasonStart() != null;
  }

  public Set<Integer> usedColumns() {
    Set<Integer> used = new HashSet<>(region);
    used.addAll(date.columns());
    measures.forEach(measure -> used.addAll(measure.columns()));
    used.addAll(parents);
    used.addAll(strata);
    used.add(denominator);
    used.add(indicator);
    used.add(asOf);
    return used;
  }

  public List<Integer> unreadFigures() {
    Set<Integer> used = usedColumns();
    return header.columns(
        i ->
            !used.contains(i)
                && CaseColumns.isFigure(header.name(i))
                && header.holds(i, Numbers::isNumber));
  }

  public String description() {
    List<String> parts = new ArrayList<>();
    if (!region.isEmpty()) {
      parts.add("region from " + header.labels(region));
    }
    if (!parents.isEmpty()) {
      parts.add("areas from " + header.labels(parents));
    }
    if (!strata.isEmpty()) {
      parts.add("strata from " + header.labels(strata));
    }
    if (indicator != NONE) {
      parts.add("indicator from " + header.label(indicator));
    }
    if (!date.columns().isEmpty()) {
      parts.add(
          "date from "
              + header.labels(date.columns())
              + (date.year().isEmpty() ? "" : " and the title's " + date.year()));
    }
    if (asOf != NONE) {
      parts.add("report date from " + header.label(asOf));
    }
    if (date.seasonStart() != null && date.seasonStart() > 1) {
      parts.add("seasons start with week " + date.seasonStart());
    }
    if (hasDatesAcross()) {
      parts.add("dates across " + ReadingNotes.count(measures.size(), "column"));
    } else if (measures.get(0).columns().isEmpty()) {
      parts.add("each row is one case");
    } else if (measures.size() > 1) {
      parts.add(
          "a series from each of "
              + BadInputException.list(measures.stream().map(Measure::name).toList()));
    } else {
      List<Integer> columns = measures.get(0).columns();
      parts.add("cases from " + (columns.size() > 1 ? "the sum of " : "") + header.labels(columns));
    }
    if (denominator != NONE) {
      parts.add("denominator from " + header.label(denominator));
    }
    return String.join("; ", parts);
  }
}
