package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.ObservationDecoder;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary files that could be read wrongly. Where a message gives advice, the test follows it. */
class MisreadingsTest {
  private static final LocalDate SUNDAY = LocalDate.of(2023, 1, 8);

  @TempDir private Path folder;

  @Test
  void oneCountAWeekOnAGridOfDaysIsWeeklyAndTwoAreNamed() {
    assertThat(
            Tidied.text(
                    table(
                        "date,cases",
                        70,
                        day -> SUNDAY.plusDays(day) + "," + (day % 7 == 0 ? 30 + day : "NA")))
                .rows())
        .hasSize(10)
        .startsWith("all,2023-01-08,30", "all,2023-01-15,37");
    String wednesdays =
        table("date,cases", 70, day -> SUNDAY.plusDays(day) + "," + (day % 7 == 3 ? "5" : ""));
    assertThat(Tidied.text(wednesdays).refusal()).contains("--date-is");
    assertThat(Tidied.text(wednesdays, "--date-is=within").rows())
        .hasSize(10)
        .startsWith("all,2023-01-15,5");
    String twice =
        table(
            "date,cases",
            70,
            day -> SUNDAY.plusDays(day) + "," + (day % 7 == 1 || day % 7 == 4 ? "5" : "NA"));
    assertThat(Tidied.text(twice).notes()).contains("fewer than three days", "--zero");
    assertThat(Tidied.text(twice, "--absent-is-zero", "--zero=NA").notes())
        .doesNotContain("warning");
  }

  @Test
  void aDashCanBeZero() {
    assertThat(
            Tidied.text("week,cases,\"cases, flag\"\n2024-W01,,-\n2024-W02,,N\n2024-W03,2,\n")
                .rows())
        .containsExactly("all,2024-01-07,0", "all,2024-01-14,", "all,2024-01-21,2");
    String dashes = "week,cases\n2024-W01,-\n2024-W02,1\n";
    assertThat(Tidied.text(dashes).notes()).contains("--zero");
    assertThat(Tidied.text(dashes, "--zero=-").rows()).startsWith("all,2024-01-07,0");
  }

  @Test
  void spellingsOfARegionAreJoinedUnlessTheyAreTwoPlaces() throws IOException {
    String cases =
"""
district,onset_date
Ost,2024-01-02
OST,2024-01-03
Ost.,2024-01-04
Ost,2024-01-05
Süd,2024-01-05
Sud,2024-01-05
Süd,2024-01-06
""";
    assertThat(Tidied.text(cases, "--line-list").rows())
        .containsExactly("Ost,2024-01-07,4", "Süd,2024-01-07,3");
    assertThat(Tidied.text(cases, "--line-list").notes()).contains("warning: joined", "Sud → Süd");

    Path towns =
        Files.writeString(
            folder.resolve("towns.csv"),
            table(
                "region,date,cases",
                20,
                i -> (i % 2 == 0 ? "Münster," : "Munster,") + SUNDAY.plusWeeks(i / 2) + ",7"));
    CommandRun apart = CommandRun.of("detect", towns, "--status");
    assertThat(apart.out()).contains("Münster", "Munster");
    assertThat(apart.err()).contains("several spellings", "Munster = Münster");
  }

  @Test
  void aRenamedRegionGoesOnUnderItsLatestNameOrThatOfTheTable() throws IOException {
    assertThat(
            Tidied.text(
                    table(
                        "area_code,area_name,date,cases",
                        4,
                        i -> "D2," + (i < 3 ? "Old," : "New,") + SUNDAY.plusWeeks(i) + ",7"))
                .rows())
        .hasSize(4)
        .allMatch(row -> row.startsWith("New,"));
    assertThat(
            Tidied.text(
                    table(
                        "area_code,area_name,date,cases",
                        4,
                        i ->
                            "D2,"
                                + (i % 2 == 0 ? "One," : "Two,")
                                + SUNDAY.plusWeeks(i / 2)
                                + ",7"))
                .rows())
        .anyMatch(row -> row.startsWith("One,"))
        .anyMatch(row -> row.startsWith("Two,"));

    Path regions =
        Files.writeString(folder.resolve("regions.csv"), "region,parent,aliases\nEast,,Ost|Est\n");
    Path counts =
        Files.writeString(
            folder.resolve("counts.csv"),
            table(
                "region,date,cases",
                4,
                i -> (i < 2 ? "Ost," : "Est,") + SUNDAY.plusWeeks(i) + ",7"));
    assertThat(CommandRun.json("detect", counts, "--status", "--regions", regions))
        .singleElement()
        .matches(status -> status.get("region").asText().equals("East"));
    Settings settings = Settings.of(Spec.of(Map.of("feed", Map.of("regions", regions.toString()))));
    byte[] record =
        "{\"region\": \"Ost\", \"week\": \"2023-W01\", \"cases\": 1}"
            .getBytes(StandardCharsets.UTF_8);
    assertThat(
            new ObservationDecoder(settings.conventions(), settings.kafka())
                .decode(record, 1, 1, System.currentTimeMillis())
                .series())
        .isEqualTo(SeriesId.of("East"));
  }

  @Test
  void aColumnOfDiseasesIsNamed() {
    String diseases = "disease,week,cases\nMumps,2024-W01,1\nMeasles,2024-W01,2\n";
    assertThat(Tidied.text(diseases).notes()).contains("--region none --indicator 'disease'");
    assertThat(Tidied.text(diseases, "--region=none", "--indicator=disease").rows())
        .containsExactly("all,2024-01-07,2,,Measles", "all,2024-01-07,1,,Mumps");
  }

  @Test
  void thousandsThatLostTheirZerosAreRestoredOnRequest() {
    List<String> counts = List.of("870", "990", "1.41", "1.772", "1.9", "2", "2.1", "940");
    String file =
        table("date,cases", counts.size(), i -> SUNDAY.plusWeeks(i) + "," + counts.get(i));
    assertThat(Tidied.text(file).refusal()).contains("2023-W03", "--decimal none");
    Tidied mended = Tidied.text(file, "--decimal=none");
    assertThat(mended.rows())
        .contains("all,2023-01-22,1410", "all,2023-01-29,1772", "all,2023-02-05,1900");
    assertThat(mended.notes()).contains("2023-W06", "cannot restore a whole thousand");
  }

  @Test
  void monthlyTotalsAreNeverKeptAsWeeks() {
    // 30 April 2022 is a Saturday, as the weeks' ends are.
    String months =
        "2022-03-01,2022-03-31,200\n2022-04-01,2022-04-30,200\n2022-05-01,2022-05-31,200\n";
    String file =
        table(
                "start_date,end_date,cases",
                8,
                i -> SUNDAY.plusWeeks(i) + "," + SUNDAY.plusWeeks(i).plusDays(6) + ",50")
            + months;
    assertThat(Tidied.text(file, "--date=end_date").refusal()).contains("covers 31 days");
    assertThat(Tidied.text(file, "--date=end_date", "--skip-bad-rows").rows())
        .hasSize(8)
        .allMatch(row -> row.endsWith(",50"));
    assertThat(Tidied.text(file.replaceAll("(?m)^[^,]*,", ""), "--skip-bad-rows").refusal())
        .contains("monthly or yearly totals", "--where");
  }

  @Test
  void rowsThatAreLeftOutDoNotDecideTheDates() {
    String file =
        table(
            "kind,start_date,end_date,cases",
            44,
            i ->
                i < 40
                    ? "Month,"
                        + LocalDate.of(2018, 1, 1).plusMonths(i)
                        + ","
                        + LocalDate.of(2018, 2, 1).plusMonths(i).minusDays(1)
                        + ",200"
                    : "Week,"
                        + SUNDAY.plusWeeks(i)
                        + ","
                        + SUNDAY.plusWeeks(i).plusDays(6)
                        + ",50");
    assertThat(Tidied.text(file, "--where=kind=Week").rows())
        .hasSize(4)
        .startsWith("Week,2023-10-21,50");
  }

  @Test
  void additionsThatGrowAreNoVintages() {
    String file =
        table(
            "reference_date,report_date,cases",
            18,
            i ->
                SUNDAY.plusWeeks(i / 3)
                    + ","
                    + SUNDAY.plusWeeks(i / 3 + i % 3).plusDays(2)
                    + ","
                    + (10 + 20 * (i % 3)));
    assertThat(Tidied.text(file).refusal()).contains("--line-list --cases");
    assertThat(Tidied.text(file, "--line-list", "--cases=cases").rows())
        .startsWith("all,2023-01-08,90");
  }

  @Test
  void daysAndMonthsThatASpreadsheetSwappedAreSwappedBack() {
    String file =
        table(
            "onset_date",
            140,
            i -> {
              LocalDate day = LocalDate.of(2024, 3, 4).plusDays(i);
              return day.getDayOfMonth() <= 12
                  ? LocalDate.of(2024, day.getDayOfMonth(), day.getMonthValue()).toString()
                  : day.format(DateTimeFormatter.ofPattern("dd/MM/uuuu"));
            });
    Tidied read = Tidied.text(file, "--line-list");
    assertThat(read.rows()).hasSize(20).allMatch(row -> row.endsWith(",7"));
    assertThat(read.notes()).contains("warning: line 2", "swapped back");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021,51 2021,52 2022,52 2022,1 2022,2",
        "2020,52 2020,53 2021,53 2021,1 2021,2",
        "2024,51 2024,52 2024,1 2025,1 2025,2",
        "2022,2 2022,1 2022,52 2021,52 2021,51"
      })
  void theCalendarYearBesideAWeekIsRefused(String weeks) {
    assertThat(Tidied.text("year,week,cases\n" + weeks.replace(" ", ",9\n") + ",9\n").refusal())
        .contains("line 4", "calendar year");
  }

  @Test
  void aDenominatorIsNoSecondRegion() {
    String file = table("date,ili,everyone", 9, i -> SUNDAY.plusWeeks(i) + ",4" + i + ",900" + i);
    assertThat(Tidied.text(file).refusal()).contains("--denominator 'everyone'");
    assertThat(Tidied.text(file, "--cases=ili", "--denominator=everyone").rows())
        .startsWith("all,2023-01-08,40,9000");
  }

  @Test
  void totalsThatRestartKeepTheirFirstPeriod() {
    assertThat(
            Tidied.text(
                    table("date,cases", 60, i -> SUNDAY.plusWeeks(i) + "," + 30 * (1 + i % 26)),
                    "--cumulative")
                .rows()
                .subList(1, 60))
        .allMatch(row -> row.endsWith(",30"));
  }

  @Test
  void totalsInAPartOfAFileAreNamedAndAWaveIsNot() {
    IntUnaryOperator flat = i -> 40 + i * 7 % 11;
    assertThat(
            Tidied.text(
                    table(
                        "date,cases",
                        60,
                        i ->
                            SUNDAY.plusWeeks(i)
                                + ","
                                + IntStream.rangeClosed(Math.min(i, 40), i).map(flat).sum()))
                .notes())
        .contains("from 2023-W42", "--cumulative");
    assertThat(
            Tidied.text(
                    table(
                        "region,date,cases",
                        120,
                        i ->
                            "ABC".charAt(i % 3)
                                + ","
                                + SUNDAY.plusWeeks(i / 3)
                                + ","
                                + (i % 3 == 1 ? 15 * i : flat.applyAsInt(i))))
                .notes())
        .contains("in 'B' on");
    assertThat(
            Tidied.text(
                    table(
                        "date,cases",
                        60,
                        i ->
                            SUNDAY.plusWeeks(i)
                                + ","
                                + (i < 40
                                    ? flat.applyAsInt(i)
                                    : Math.round(45 * Math.pow(1.35, i - 40)))))
                .notes())
        .doesNotContain("warning");
  }

  @Test
  void oneMistypedYearPutsNoZerosBeforeALineList() {
    String file =
        table(
            "case_id,onset_date",
            300,
            i -> i + "," + SUNDAY.plusDays(1 + i / 2).minusYears(i == 99 ? 1 : 0));
    assertThat(Tidied.text(file, "--line-list").refusal()).contains("line 101", "2022-02-27");
    assertThat(Tidied.text(file, "--line-list", "--skip-bad-rows").rows())
        .startsWith("all,2023-01-15,14");
    assertThat(Tidied.text(file, "--line-list", "--absent-is-zero").rows())
        .startsWith("all,2022-02-27,1", "all,2022-03-06,0");
  }

  @Test
  void zerosForTheWeeksToComeAreLeftOut() {
    String file =
        table("date,cases", 30, i -> SUNDAY.plusWeeks(i) + "," + (i < 20 ? 50 + i % 4 : 0));
    assertThat(Tidied.text(file).rows()).hasSize(20);
    assertThat(Tidied.text(file).notes()).contains("every count after 2023-05-21 is 0");
    assertThat(Tidied.text(file, "--zero=0").rows()).hasSize(30);
  }

  @Test
  void theTitleCanGiveTheYearOfWeeksThatStayWithinIt() {
    String title = "Notificações\nPeríodo:2024\nSemana epidem.;Casos\n";
    assertThat(Tidied.text(title + "Semana 01;232\nSemana 02;300\nTotal;532\n").rows())
        .containsExactly("all,2024-01-06,232", "all,2024-01-13,300");
    assertThat(Tidied.text(title + "Semana 51;2\nSemana 52;3\nSemana 01;4\n").refusal())
        .contains("--date");
  }

  @Test
  void aCountWithWeekInItsNameIsNoWeek() {
    assertThat(
            Tidied.text(
"""
år,veckonummer,Antal_fall_vecka,Antal_avlidna_vecka
2025,1,189,1
2025,2,210,6
""")
                .rows())
        .containsExactly("all,2025-01-05,189", "all,2025-01-12,210");
    assertThat(Tidied.text("MMWR Year,MMWR Week,Current week\n2024,1,7\n2024,2,3\n").rows())
        .containsExactly("all,2024-01-06,7", "all,2024-01-13,3");
  }

  private static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }
}
