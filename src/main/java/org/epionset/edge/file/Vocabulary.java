package org.epionset.edge.file;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What columns are called. Entries are lower case and without accents, spaces or punctuation. */
public enum Vocabulary {
  DATE(
      """
      date dates day time period datum tag meldedatum refdatum berichtsdatum jour fecha dia data
      giorno dato dag pvm daterep timestamp datetime ds periodid periodname periodcode periode periodo zeitraum
      дата 日期 日付 年月日 날짜\
      """),
  WEEK(
      """
      week weeks wk yearweek weekyear isoweek epiweek mmwrweek weeknumber weeknum weekno
      weekending weekend weekendingdate weekenddate weekstart weekstartdate woche kw kalenderwoche
      meldewoche semaine sem semana se settimana vecka veckonummer uge ugenummer uke ukenummer viikko tydzien tyden неделя 週 周\
      """),
  YEAR(
      """
      year yr isoyear epiyear mmwryear jahr meldejahr annee an ano anio anno jaar ar aar vuosi rok
      год 年\
      """),
  SEASON("season seasons saison saisonjahr temporada stagione seizoen sasong sesong epoca sezon"),
  MONTH("month monat mois mes mese maand 月"),
  DAY("day tag jour dia giorno dag 日"),
  START(
      "start starting beginning begin commencing weekstart weekstartdate sdate beginn wochenbeginn"
          + " debut inicio inizio ini"),
  END("end ending ended weekend weekending weekendingdate weekenddate edate ende fin fim fine"),
  /** These mean a start or an end only as a whole name, unlike the "to" of "reported to". */
  FROM("from datefrom fromdate periodfrom weekfrom von vom datumvon desde fechadesde du dal van"),
  TO("to dateto todate periodto weekto until bis datumbis hasta fechahasta au al tot"),
  /** The day on which a row was known. */
  RELEASE(
      """
      asof asofdate dataasof dateasof asofweek asoftime vintage issue issued release released
      published publication posted snapshot datenstand publikationsdatum knownon\
      """),
  /** These may name a release, or the day by which cases are counted. */
  REPORTED(
      """
      report reported reporting reportdate datereport datereported daterep notification notified
      notific meldedatum berichtsdatum notificacion notificacao reporte declaration\
      """),
  UPDATED("updated update lastupdated modified version revision revised extracted downloaded"),
  ONSET(
      """
      onset onsetdate dateonset symptom symptoms erkrankungsbeginn erkrankungsdatum refdatum
      sintomas symptomes sintomi\
      """),
  BIRTH("birth dob birthdate birthday born geburtsdatum naissance nacimiento nascimento nasc"),
  /** Those who report, as opposed to what they report. */
  REPORTERS(
      """
      sites providers reporters sentinels practices clinics facilities hospitals labs laboratories
      plants stations nsites sitecount providercount labcount facilitycount hospitalcount
      standorte klaranlagen praxen labore centros laboratorios medecins\
      """),
  ISO("iso isoweek isoyear kw kalenderwoche meldewoche"),
  MMWR("mmwr mmwrweek mmwryear epiweek cdc epidemiologica epidemiologicas epidem se"),
  /** In order of preference. */
  REGION(
      """
      region location geography jurisdiction area geo place district county municipality city
      province state territory country countries nation entity site hospital borough bundesland landkreis
      kreis bezirk kanton canton gemeinde gebiet ort land georegion departement dep reg commune pays
      provincia departamento municipio comunidad ccaa estado entidad uf regiao pais regione comune
      regio provincie gemeente lan fylke kommune kraj okres wojewodztwo prefecture регион область
      orgunit organisationunit organizationunit ou 都道府県 地区 省份 지역\
      """),
  CASES(
      """
      cases case newcases casecount faelle falle fallzahl fallzahlen anzahlfall cas casos casi
      gevallen fall tilfaelde przypadki случаи 病例 病例数 感染者数 報告数 확진자\
      """),
  COUNT(
      """
      count counts value values observation observed confirmed positive positives detections
      admissions notifications wert valeur valor valore entries\
      """),
  /** These name the counts only when they stand alone: not in "number of providers". */
  NUMBER("n number anzahl nombre nb numero aantal antal"),
  RATE("rate incidence inzidenz incidencia incidenza taux tasa taxa percent pct per per100k 100k"),
  CUMULATIVE("cumulative cum cumul kumuliert kumulativ acumulado acumulados cumule"),
  DENOMINATOR("denominator denom nenner denominateur denominador totalpatients totalvisits"),
  DISEASE(
      """
      disease diseases pathogen condition illness syndrome virus diagnosis krankheit erreger maladie enfermedad doenca agravo
      malattia ziekte sjukdom\
      """),
  /** Groups within a region, which are never taken for regions. */
  STRATUM(
      """
      age agegroup ages alter altersgruppe edad idade eta leeftijd sex gender geschlecht sexe sexo
      race ethnicity stratum\
      """),
  CODE("id code cod codigo codice fips abbr abbreviation insee ibge"),
  /** Columns that describe a row and count nothing. */
  LABEL(
      """
      iso2 iso3 nuts ags index unnamed lat latitude long lon
      longitude population pop einwohner type level quarter lag delay\
      """),
  TOTAL("total totals sum grandtotal gesamt summe insgesamt totale totaal итого 合計 合计");

  private static final Pattern MARKS = Pattern.compile("[\\u0300-\\u036f]");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]++");

  private final String entries;

  Vocabulary(String entries) {
    this.entries = " " + entries.replace('\n', ' ') + " ";
  }

  /** Whether the whole name is an entry. */
  public boolean is(String name) {
    return position(key(name)) >= 0;
  }

  /** Whether the name or one of its words is an entry. */
  public boolean isIn(String name) {
    return rank(name) < Integer.MAX_VALUE;
  }

  /** The name's place among the entries, lowest first. "countryname" counts as "country". */
  public int rank(String name) {
    int whole = position(key(name).replaceFirst("(?<=.)name$", ""));
    return whole >= 0
        ? whole
        : words(name).stream()
            .mapToInt(this::position)
            .filter(position -> position >= 0)
            .map(position -> position + entries.length())
            .min()
            .orElse(Integer.MAX_VALUE);
  }

  private int position(String word) {
    return word.isEmpty() ? -1 : entries.indexOf(" " + word + " ");
  }

  public static String key(String name) {
    return String.join("", words(name));
  }

  /** Lower case, without accents, and with plain digits and spaces. */
  public static String fold(String text) {
    String bare = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static List<String> words(String name) {
    String spaced = fold(CAMEL_HUMP.matcher(name).replaceAll(" "));
    return WORD.matcher(spaced).results().map(MatchResult::group).toList();
  }
}
