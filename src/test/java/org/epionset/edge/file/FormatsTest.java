package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.edge.file.Samples.CSV;
import static org.epionset.edge.file.Samples.utf8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final List<String> ROWS =
      List.of("Thüringen,2021-01-10,5", "Thüringen,2021-01-17,8");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void unicodeIsReadWithItsMark(String encoding) {
    assertThat(Tidied.bytes(encoded("\uFEFF" + CSV, encoding)).rows()).isEqualTo(ROWS);
  }

  @Test
  void lineEndsSeparateAccentsAndAMissingMarkChangeNothing() {
    assertThat(Tidied.text(CSV.replace("\n", "\r")).rows()).isEqualTo(ROWS);
    assertThat(Tidied.text(CSV.replace("ü", "u\u0308")).rows()).isEqualTo(ROWS);
    assertThat(Tidied.bytes(encoded(CSV, "UTF-16LE")).rows()).isEqualTo(ROWS);
  }

  @Test
  void aCodePageIsAnnouncedOrAskedFor() {
    Tidied western = Tidied.bytes(encoded(CSV, "windows-1252"));
    assertThat(western.rows()).isEqualTo(ROWS);
    assertThat(western.notes()).contains("windows-1252", "'Thüringen'", "--encoding");

    byte[] oneName = encoded(CSV.replace("Thüringen", "Москва"), "windows-1251");
    assertThat(Tidied.bytes(oneName).refusal()).contains("line 2", "--encoding");
    assertThat(Tidied.bytes(oneName, "--encoding=cp1251").rows()).contains("Москва,2021-01-10,5");
  }

  @Test
  void enoughTextShowsItsCodePage() {
    String names = "Московская Ленинградская Новосибирская Свердловская Ростовская Самарская ";
    String file = "region,date,cases\n" + names.replace(" ", " область,2021-01-10,5\n");
    assertThat(Tidied.bytes(encoded(file, "windows-1251")).rows())
        .contains("Самарская область,2021-01-10,5");
  }

  @Test
  void archivesAreOpened() {
    assertThat(Tidied.bytes(Samples.gzip(utf8(CSV))).rows()).isEqualTo(ROWS);
    byte[] one = Samples.zip(Map.of("Data.csv", utf8(CSV), "Info.pdf", utf8("%PDF")));
    assertThat(Tidied.bytes(one).rows()).isEqualTo(ROWS);
    byte[] two = Samples.zip(Map.of("a.csv", utf8(""), "b.csv", utf8(CSV)));
    assertThat(Tidied.bytes(two).refusal()).contains("'a.csv'", "--sheet");
    assertThat(Tidied.bytes(two, "--sheet=b.csv").rows()).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xz", "bzip2", "zstd"})
  void otherPackingsAreOpenedOrFoundDamaged(String format) {
    byte[] file = Samples.packed(format, utf8(CSV));
    assertThat(Tidied.bytes(file).rows()).isEqualTo(ROWS);
    assertThat(Tidied.bytes(Samples.packed(format, Samples.tar("data/flu.csv", utf8(CSV)))).rows())
        .isEqualTo(ROWS);
    assertThat(Tidied.bytes(Arrays.copyOf(file, file.length - 9)).refusal()).contains("cut short");
  }

  @Test
  void everyStreamOfAnXzFileIsReadUpToTheLimit() {
    byte[] stream = Samples.packed("xz", new byte[2_000_000]);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    IntStream.range(0, 30).forEach(i -> file.writeBytes(stream));
    assertThat(Tidied.bytes(file.toByteArray()).refusal()).contains("200 times");
  }

  @Test
  void aWorkbookIsReadFromItsOnlySheetOfFigures() {
    byte[] file =
        Samples.workbook(
            workbook -> {
              workbook.newWorksheet("Notes").value(0, 0, "Provisional");
              Samples.fill(workbook.newWorksheet("Flu"), 5);
            });
    assertThat(Tidied.bytes(file).rows()).isEqualTo(ROWS);
  }

  @Test
  void severalSheetsNeedAChoiceAndTypedNumbersNone() {
    byte[] file =
        Samples.workbook(
            workbook -> {
              Samples.fill(workbook.newWorksheet("Flu"), 5);
              Samples.fill(workbook.newWorksheet("RSV"), 1.234);
            });
    assertThat(Tidied.bytes(file).refusal()).contains("'Flu', 'RSV'", "--sheet");
    assertThat(Tidied.bytes(file, "--sheet=RSV").rows()).contains("Thüringen,2021-01-10,1.234");
  }

  @Test
  void aBrokenJsonLineIsABadRow() {
    String file = "{\"date\":\"2021-01-10\",\"cases\":5}\n{\"date\":";
    assertThat(Tidied.text(file).refusal()).contains("line 2", "JSON");
    assertThat(Tidied.text(file, "--skip-bad-rows").rows()).containsExactly("all,2021-01-10,5");
  }

  @Test
  void whatIsNoTableIsNamed(@TempDir Path folder) {
    assertThat(Tidied.text("<!DOCTYPE html>").refusal()).contains("web page");
    assertThat(Tidied.bytes(Arrays.copyOf(Samples.gzip(utf8(CSV)), 30)).refusal())
        .contains("cut short");
    assertThat(new Tidied(CommandRun.of("tidy", folder)).refusal()).contains("folder");
    assertThat(new Tidied(CommandRun.of("tidy", folder.resolve("a"))).refusal())
        .contains("no such file");
  }

  @Test
  void eachLimitIsNamed() {
    assertThat(Tidied.text(CSV + "x".repeat(1_000_001)).refusal()).contains("line 4", "1,000,000");
    assertThat(Tidied.text(CSV + "x".repeat(70_000)).refusal()).contains("line 3", "65,536");
    assertThat(Tidied.text(CSV + "x,".repeat(20_001)).refusal()).contains("20,000 columns");
    assertThat(Tidied.text(CSV + "x".repeat(201) + ",2021-01-10,1").refusal()).contains("200");
    assertThat(Tidied.text("{\"a\":".repeat(50)).refusal()).contains("20 levels");
  }

  @Test
  void filesThatUnpackBeyondReasonAreRefused() {
    byte[] filler = new byte[60_000_000];
    Arrays.fill(filler, (byte) '<');
    assertThat(Tidied.bytes(Samples.gzip(filler)).refusal()).contains("200 times");
    byte[] workbook =
        Samples.zip(Map.of("[Content_Types].xml", utf8(""), "xl/worksheets/sheet1.xml", filler));
    assertThat(Tidied.bytes(workbook).refusal()).contains("200 times");
  }

  private static byte[] encoded(String text, String encoding) {
    return text.getBytes(Charset.forName(encoding));
  }
}
