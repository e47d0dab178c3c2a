package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epionset.cli.Main;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One outlandish series or file stops no other, and gets a clear word. */
class OutlandishInputTest {
  @TempDir private Path scratch;

  @Test
  void aSeriesThatCannotBeFittedIsNamedAndTheOthersKeepTheirEvents() throws IOException {
    List<Observation> feed = new ArrayList<>();
    List.of("A", "B")
        .forEach(
            region ->
                feed.addAll(YearRound.of(SeriesId.of(region), 6 * 52, YearRound.peaking(5), 50)));
    Path file = YearRound.write(feed, scratch.resolve("counts.csv"));
    List<String> before =
        onsets(CommandRun.of("detect", file, "--season", "40-20", "--format", "csv"));
    Files.write(
        file,
        feed.stream()
            .limit(6 * 52)
            .map(each -> "Tiny,," + each.period().lastDay() + "," + each.cases() * 1e-170)
            .toList(),
        StandardOpenOption.APPEND);
    CommandRun run = CommandRun.of("detect", file, "--season", "40-20", "--format", "csv");
    assertThat(run.err()).contains("Failed: Tiny: its season watch").doesNotContain("\tat ");
    assertThat(onsets(run)).isNotEmpty().isEqualTo(before);
  }

  @Test
  void aCenturyOfEmptyWeeksInManySeriesIsRefusedAtOnce() throws IOException {
    long series = Runtime.getRuntime().maxMemory() / 100_000;
    Path file =
        Files.write(
            scratch.resolve("old.csv"),
            Stream.concat(
                    Stream.of("region,date,cases"),
                    LongStream.range(0, series)
                        .boxed()
                        .flatMap(
                            each ->
                                Stream.of(
                                    "R" + each + ",1926-01-10,5", "R" + each + ",2026-01-04,5")))
                .toList());
    CommandRun run = CommandRun.of("detect", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("from 1926-W01 on", "JAVA_OPTS");
  }

  @Test
  void settingsWithAnEndlessLineAreRefusedAtOnce() {
    assertThatThrownBy(() -> SpecText.fromYaml("# " + "x".repeat(2_000_000)))
        .hasMessageContaining("at most 1,000,000 characters");
  }

  @Test
  void aLargeMapFitsASmallHeap() throws IOException {
    Path map =
        Files.writeString(
            scratch.resolve("map.geojson"),
            IntStream.range(0, 500_000)
                .mapToObj(at -> "[" + at / 1000 + "," + at / 100_000 % 2 + "]")
                .collect(
                    Collectors.joining(
                        ",",
                        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[",
                        "]]}}")));
    Path counts =
        YearRound.write(
            YearRound.of(SeriesId.of("A"), 9, week -> 9, 9), scratch.resolve("few.csv"));
    ChildProcess.java(
            scratch.resolve("log"),
            Map.of(),
            List.of(
                "-Xmx56m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "detect",
                counts.toString(),
                "--map",
                map.toString(),
                "--report",
                scratch.resolve("report.html").toString()))
        .succeed();
    assertThat(scratch.resolve("report.html")).isNotEmptyFile();
  }

  private static List<String> onsets(CommandRun run) {
    return run.out()
        .lines()
        .filter(line -> line.matches("[AB],.*,ONSET,.*"))
        .map(line -> line.substring(0, 23))
        .toList();
  }
}
