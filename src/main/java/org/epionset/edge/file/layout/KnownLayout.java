package org.epionset.edge.file.layout;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.format.Row;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * The layouts known by name. Each gives the columns that identify it and, as an option would, the
 * columns to read; what it leaves empty is detected.
 */
public enum KnownLayout {
  ILINET("CDC FluView ILINet", "REGION TYPE", "REGION", "YEAR,WEEK", "ILITOTAL", "TOTAL PATIENTS"),
  CLINICAL_LABS(
      "CDC FluView clinical laboratories",
      "REGION TYPE",
      "REGION",
      "YEAR,WEEK",
      "TOTAL A+TOTAL B",
      "TOTAL SPECIMENS"),
  FLUVIEW("CDC FluView", "REGION TYPE", "REGION", "YEAR,WEEK", "", ""),
  FLUSIGHT("the FluSight hub", "location,weekly_rate", "location_name", "date", "value", ""),
  FLUSIGHT_SERIES("the FluSight hub", "location", "", "target_end_date", "observation", ""),
  RKI_CASES("RKI", "Inzidenz", "", "Meldewoche", "Fallzahl", ""),
  RKI_RATES("RKI", "Saison,Altersgruppe", "", "Kalenderwoche", "", ""),
  ERVISS("ECDC ERVISS", "survtype", "countryname", "yearweek", "value", ""),
  FLUNET("WHO FluNet", "", "", "ISO_YEAR,ISO_WEEK", "INF_ALL", "SPEC_PROCESSED_NB"),
  FLUNET_REPORT("WHO FluNet", "SDATE", "Country", "Year,Week", "ALL_INF", "SPEC_PROCESSED_NB"),
  UKHSA("UKHSA", "metric", "geography", "date", "metric_value", ""),
  SENTINELLES("Réseau Sentinelles", "inc100", "geo_name", "week", "inc", ""),
  DHIS2("DHIS2", "Numerator,Factor,Divisor", "Organisation unit", "Period", "Value", ""),
  JHU_US("JHU CSSE", "UID,Admin2,Province_State", "Combined_Key", "", "", ""),
  JHU_GLOBAL("JHU CSSE", "Lat,Long", "Country/Region,Province/State", "", "", ""),
  SURVSTAT("SurvStat", "", "", "", "", ""),
  UNKNOWN("", "", "", "", "", "");

  public final String title;
  final String region;
  final String date;
  final String cases;
  final String denominator;
  private final String marks;

  KnownLayout(
      String title, String marks, String region, String date, String cases, String denominator) {
    this.title = title;
    this.marks = marks;
    this.region = region;
    this.date = date;
    this.cases = cases;
    this.denominator = denominator;
  }

  static KnownLayout of(Header header) {
    Set<String> keys = header.names().stream().map(Vocabulary::key).collect(Collectors.toSet());
    return Stream.of(values())
        .filter(p -> p == SURVSTAT ? isPivot(header) : keys.containsAll(p.keys()))
        .findFirst()
        .orElseThrow();
  }

  private List<String> keys() {
    return Stream.of(marks, region, date, cases, denominator)
        .flatMap(names -> Stream.of(names.split("[,+]", -1)))
        .filter(name -> !name.isEmpty())
        .map(Vocabulary::key)
        .toList();
  }

  private static boolean isPivot(Header header) {
    List<Row> above = header.above();
    return !above.isEmpty() && namesDimensions(above.get(above.size() - 1));
  }

  /** SurvStat names the two dimensions of its pivot table in a row of their own. */
  static boolean namesDimensions(Row row) {
    List<String> dimensions = row.filled();
    return dimensions.size() == 2
        && dimensions.stream()
            .map(Vocabulary::key)
            .anyMatch(key -> key.matches("melde(jahr|woche).*|.*(year|week)ofnotification"));
  }

  @Nullable WeekSystem weeks() {
    return switch (this) {
      case ILINET, CLINICAL_LABS, FLUVIEW -> WeekSystem.MMWR;
      case RKI_CASES, RKI_RATES, ERVISS, FLUNET, FLUNET_REPORT, SENTINELLES, SURVSTAT ->
          WeekSystem.ISO;
      default -> null;
    };
  }

  public boolean isCumulative() {
    return this == JHU_GLOBAL || this == JHU_US;
  }

  /** Month first for JHU's dates, such as 1/22/20, unless a spreadsheet has turned them round. */
  @Nullable DateOrder order(Header header) {
    boolean monthFirst =
        header.names().stream()
            .filter(DateText::isDate)
            .allMatch(
                name -> name.contains("/") && DateText.parse(name, DateOrder.MDY).isPresent());
    return isCumulative() && monthFirst ? DateOrder.MDY : null;
  }

  /** The region column. FluView's national export has only X there, so its type is taken. */
  String region(Header header) {
    boolean national =
        weeks() == WeekSystem.MMWR && header.values(header.find(region, "--region")).isEmpty();
    return national ? marks : region;
  }
}
