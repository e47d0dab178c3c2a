package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.edge.file.Samples.utf8;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.dates.DateHints;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.dates.WrittenDate;
import org.epionset.edge.file.read.FeedReader;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** Whatever comes in, the answer is a sound feed or a refusal, never another exception. */
class RandomInputTest {
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2025-06-01T00:00:00Z"), ZoneOffset.UTC);
  private static final List<String> TOKENS =
      List.of(
          ("region date cases as_of season 2018/19 denominator week year indicator age Meldewoche"
               + " Total A B NA 0 7 53 -3 1.234 1,5 1e999 2021 2020 2021-01-10 2021-01-17"
               + " 2021-01-11 2021-W01 2021-W53 0001-01-01 9999-12-31 03/04/21 202101 44227 # \" é")
              .split(" ", -1));
  private static final List<byte[]> SOUND =
      List.of(
          utf8(Samples.CSV),
          utf8("name;2021-W01;2021-W02\nA;1,5;2\nB;;3"),
          utf8("{\"date\":\"2021-01-10\",\"cases\":5}\n{\"date\":\"2021-01-17\",\"cases\":null}"),
          utf8("[{\"date\":\"2021-01-10\",\"cases\":5.5}]"),
          Samples.CSV.getBytes(StandardCharsets.UTF_16),
          Samples.gzip(utf8(Samples.CSV)),
          Samples.packed("xz", utf8(Samples.CSV)),
          Samples.tar("a.csv", utf8(Samples.CSV)),
          ParquetTest.file("default"),
          utf8("week,2018/19,2019/20\n52,1,2\n1,3,4"),
          utf8("period,cases,as_of\n2021SunW1,5,2021-01-12T10:00Z\n3-9 Jan 2021,6,2021-01-19"),
          Samples.zip(Map.of("a.csv", utf8(Samples.CSV))),
          Samples.workbook(workbook -> Samples.fill(workbook.newWorksheet("Flu"), 5)));

  @Property(seed = "1", tries = 200)
  void randomBytesAreRefusedCleanly(@ForAll byte[] bytes) {
    readOrRefuse(bytes, false);
  }

  @Property(seed = "2", tries = 500)
  void damagedFilesAreReadOrRefusedCleanly(@ForAll long seed, @ForAll boolean lenient) {
    Random random = new Random(seed);
    byte[] file = SOUND.get(random.nextInt(SOUND.size())).clone();
    for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
      file[random.nextInt(file.length)] = (byte) random.nextInt(random.nextBoolean() ? 128 : 256);
    }
    readOrRefuse(file, lenient);
  }

  @Property(seed = "3", tries = 1000)
  void tablesOfRandomCellsAreReadOrRefusedCleanly(@ForAll long seed, @ForAll boolean lenient) {
    Random random = new Random(seed);
    StringBuilder file = new StringBuilder(random.nextBoolean() ? "" : "date;cases;region\n");
    for (int cell = 1, cells = random.nextInt(24); cell <= cells; cell++) {
      file.append(random.nextInt(9) == 0 ? "" : TOKENS.get(random.nextInt(TOKENS.size())));
      file.append(cell % 3 == 0 || random.nextInt(20) == 0 ? '\n' : ';');
    }
    readOrRefuse(utf8(file.toString()), lenient);
  }

  @Property(seed = "4", tries = 2000)
  void randomDatesAreReadOrRefusedCleanly(@ForAll("dates") String text, @ForAll DateOrder order) {
    ReadingNotes notes = new ReadingNotes("file", note -> {});
    DateHints hints = new DateHints(true, null, null, order);
    try {
      Timeline timeline =
          new Timeline(
              Map.of(text, 1L),
              Set.of(text),
              hints,
              ReadOptions.detectAll(),
              LocalDate.now(CLOCK),
              notes);
      assertThat(timeline.periodOf(text).lastDay()).isBetween("1800-01-01", "2025-06-15");
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank().doesNotContainPattern("\\p{Cc}");
    }
  }

  @Property(seed = "5", tries = 300)
  void aWrittenDayIsReadBack(@ForAll @IntRange(max = 25_000) int epochDay) {
    LocalDate day = LocalDate.ofEpochDay(epochDay);
    for (String format : List.of("uuuu-MM-dd", "d/M/uu", "MMM d, uuuu", "ddMMMuuuu", "uuuuMMdd")) {
      String text = day.format(DateTimeFormatter.ofPattern(format, Locale.US));
      assertThat(DateText.parse(text, DateOrder.DMY)).contains(new WrittenDate.Day(day));
    }
  }

  @Provide
  Arbitrary<String> dates() {
    Arbitrary<String> pieces =
        Arbitraries.of("2021", "1799", "0", "1", "13", "53", "99", "-", "/", ".", " ", "W", "Jan");
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(30),
        pieces.list().ofMaxSize(6).map(parts -> String.join("", parts)));
  }

  private static void readOrRefuse(byte[] file, boolean lenient) {
    readOrRefuse(file, lenient, null);
    readOrRefuse(file, lenient, ReadOptions.CountBy.WEEK);
  }

  private static void readOrRefuse(
      byte[] file, boolean lenient, ReadOptions.@Nullable CountBy lineList) {
    ReadOptions plain = ReadOptions.detectAll();
    ReadOptions options =
        new ReadOptions(
            plain.columns(),
            plain.spelling(),
            null,
            null,
            lenient,
            lenient,
            lenient,
            null,
            lineList,
            List.of(),
            Map.of());
    try {
      Feed feed =
          new FeedReader(options, CLOCK, note -> {}).read("file", new ByteArrayInputStream(file));
      assertThat(feed.series()).isNotEmpty().isSorted();
      for (SeriesId series : feed.series()) {
        List<Observation> rows = feed.observations(series);
        assertThat(rows).allMatch(row -> row.isMissing() || row.cases() >= 0);
        assertThat(rows.stream().map(row -> row.period().lastDay()))
            .isSorted()
            .doesNotHaveDuplicates();
      }
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).startsWith("file: ").doesNotContainPattern("\\p{Cc}");
    }
  }
}
